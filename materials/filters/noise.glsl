#include "shared/spiral.glsl"
#include "shared/gaussian.glsl"
#include "shared/blur.glsl"

uniform float shadowlabFilterRadius;
uniform float shadowlabSamples;

float shadowlabFilter(ShadowlabSite site) {
  return shadowlabBlur(site, mat2(shadowlabFilterRadius * shadowlabTexel), shadowlabFirstDirection(), shadowlabSamples);
}
