#include <color_pars_vertex>
#include <normal_pars_vertex>
#include <morphtarget_pars_vertex>
#include <skinning_pars_vertex>
#include <shadowmap_pars_vertex>

#ifdef HAS_MAPS
  varying vec4 vSurfaceUv;
#endif

#ifdef LIT_PER_VERTEX
  void storeResponse(int slot, Light light, vec3 positionView, vec3 normalView) {
    vec2 front = responseAt(light, positionView, normalView);
    VERTEX_RESPONSE(slot, FRONT_DIFFUSE) = front.x;
    VERTEX_RESPONSE(slot, BACK_DIFFUSE) = responseAt(light, positionView, -normalView).x;
    VERTEX_RESPONSE(slot, HIGHLIGHT) = front.y;
  }

  void lightVertex(vec3 positionView, vec3 normalView) {
    #define STORE(slot, light) storeResponse(slot, fromThree(light), positionView, normalView)
    #if NUM_POINT_LIGHTS > 0
      for (int i = 0; i < NUM_POINT_LIGHTS; i++) STORE(i, pointLights[i]);
    #endif
    #if NUM_SPOT_LIGHTS > 0
      for (int i = 0; i < NUM_SPOT_LIGHTS; i++) STORE(FIRST_SPOT_SLOT + i, spotLights[i]);
    #endif
    #if NUM_DIR_LIGHTS > 0
      for (int i = 0; i < NUM_DIR_LIGHTS; i++) STORE(FIRST_DIRECTIONAL_SLOT + i, directionalLights[i]);
    #endif
    #if NUM_RECT_AREA_LIGHTS > 0
      for (int i = 0; i < NUM_RECT_AREA_LIGHTS; i++) STORE(FIRST_AREA_SLOT + i, rectAreaLights[i]);
    #endif
  }
#endif

void main() {
  #include <color_vertex>
  #include <beginnormal_vertex>
  #include <morphnormal_vertex>
  #include <skinbase_vertex>
  #include <skinnormal_vertex>
  #include <defaultnormal_vertex>
  #include <normal_vertex>
  #include <begin_vertex>
  #include <morphtarget_vertex>
  #include <skinning_vertex>
  #include <project_vertex>
  #include <worldpos_vertex>
  #include <shadowmap_vertex>
  passLightmapUvs();

  vViewPosition = -mvPosition.xyz;
  #ifdef HAS_MAPS
    vSurfaceUv = uv.xyxy;
    #ifdef USE_UV1
      vSurfaceUv.zw = uv1;
    #endif
  #endif

  #ifdef LIT_PER_VERTEX
    lightVertex(mvPosition.xyz, vNormal);
  #endif
}
