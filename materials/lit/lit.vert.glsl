#include <color_pars_vertex>
#include <normal_pars_vertex>
#include <shadowmap_pars_vertex>

#if defined(GOURAUD_SHADED) && SLOT_COUNT > 0
  void lightVertex(vec3 positionView, vec3 normalView) {
    vec2 responses[SLOT_COUNT + 1];
    responses[SLOT_COUNT] = vec2(0.0); // Fills the last pair when the count is odd.

    #if NUM_POINT_LIGHTS > 0
      for (int i = 0; i < NUM_POINT_LIGHTS; i++) {
        responses[i] = responseAt(pointLights[i], positionView, normalView);
      }
    #endif
    #if NUM_SPOT_LIGHTS > 0
      for (int i = 0; i < NUM_SPOT_LIGHTS; i++) {
        responses[FIRST_SPOT_SLOT + i] = responseAt(spotLights[i], positionView, normalView);
      }
    #endif
    #if NUM_DIR_LIGHTS > 0
      for (int i = 0; i < NUM_DIR_LIGHTS; i++) {
        responses[FIRST_DIRECTIONAL_SLOT + i] = responseAt(directionalLights[i], positionView, normalView);
      }
    #endif

    for (int i = 0; 2 * i < SLOT_COUNT; i++) vResponsePairs[i] = vec4(responses[2 * i], responses[2 * i + 1]);
  }
#endif

void main() {
  #include <color_vertex>
  #include <beginnormal_vertex>
  #include <defaultnormal_vertex>
  #include <normal_vertex>
  #include <begin_vertex>
  #include <project_vertex>
  #include <worldpos_vertex>
  #include <shadowmap_vertex>

  vViewPosition = -mvPosition.xyz;

  #if defined(GOURAUD_SHADED) && SLOT_COUNT > 0
    lightVertex(mvPosition.xyz, vNormal);
  #endif
}
