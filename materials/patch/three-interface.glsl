// What three's light loops expect of its shadow chunk. A "shadow map" here is the light's slot, and the macros drop
// the other arguments, so that a light costs neither a sampler nor a varying.

float shadowlabShadow(int slot, float intensity) {
  bool isPerspective = slot >= NUM_DIR_LIGHT_SHADOWS + NUM_SUN_LIGHT_SHADOWS;
#ifdef SHADOWLAB_CASCADES
  // One pass, or two where cascades blend. As a loop, the filter is compiled once.
  float level = isPerspective ? 0.0 : shadowlabCascadeLevel(slot);
  float blend = 0.0;
  shadowlabCascade = int(level);
  do {
#endif
  ShadowlabSite site = shadowlabLocate(slot, isPerspective);
  float visibility = float(site.facesLight);
  if (site.isMapped) visibility = shadowlabFilter(site);
#ifdef SHADOWLAB_CASCADES
    blend += visibility * (1.0 - abs(level - float(shadowlabCascade)));
  } while (float(shadowlabCascade++) < level);
  float visibility = blend;
#endif
  return mix(1.0, visibility, intensity);
}

const int shadowlabSlot[SHADOWLAB_LIGHTS] = int[](SHADOWLAB_SLOTS);
#define directionalShadowMap shadowlabSlot
#define sunShadowMap NUM_DIR_LIGHT_SHADOWS + shadowlabSlot
#define spotShadowMap NUM_SUN_LIGHT_SHADOWS + sunShadowMap
#define pointShadowMap NUM_SPOT_LIGHT_SHADOWS + spotShadowMap

#define getShadow(slot, size, intensity, bias, radius, coord) shadowlabShadow(slot, intensity)
#define getPointShadow(slot, size, intensity, bias, radius, coord, near, far) shadowlabShadow(slot, intensity)
#define getSunShadow(slot, shadow, index) shadowlabShadow(slot, shadow.shadowIntensity)

struct ShadowlabLightShadow {
  float shadowIntensity;
};
#define DirectionalLightShadow ShadowlabLightShadow
#define SunLightShadow ShadowlabLightShadow
#define SpotLightShadow ShadowlabLightShadow
#define PointLightShadow ShadowlabLightShadow

#if NUM_DIR_LIGHT_SHADOWS > 0
uniform ShadowlabLightShadow directionalLightShadows[NUM_DIR_LIGHT_SHADOWS];
#endif
#if NUM_SUN_LIGHT_SHADOWS > 0
uniform ShadowlabLightShadow sunLightShadows[NUM_SUN_LIGHT_SHADOWS];
#endif
#if NUM_SPOT_LIGHT_SHADOWS > 0
uniform ShadowlabLightShadow spotLightShadows[NUM_SPOT_LIGHT_SHADOWS];
#endif
#if NUM_POINT_LIGHT_SHADOWS > 0
uniform ShadowlabLightShadow pointLightShadows[NUM_POINT_LIGHT_SHADOWS];
#endif
