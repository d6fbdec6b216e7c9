// What three's light loops expect of its shadow chunk. A "shadow map" here is the light's slot, and the macros drop
// the other arguments, so that a light costs neither a sampler nor a varying.

// A device that is short of uniforms has records for the first lights only.
#define shadowlabShadow(slot, intensity) ((slot) < SHADOWLAB_PLAIN_LIGHTS ? shadowlabApplyTint( \
  SHADOWLAB_VISIBILITY(min(slot, SHADOWLAB_PLAIN_LIGHTS - 1)), \
  min(slot, SHADOWLAB_PLAIN_LIGHTS - 1), slot >= SHADOWLAB_DIRECTIONAL_LIGHTS, intensity \
) : 1.0)

const int shadowlabSlot[] = int[](SHADOWLAB_SLOTS);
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
