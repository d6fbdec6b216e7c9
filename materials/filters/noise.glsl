#include "shared/spiral.glsl"
#include "shared/gaussian.glsl"
#include "shared/blur.glsl"
#include "shared/fixed-radius.glsl"

float shadowlabFilter(ShadowlabSite site) {
  shadowlabClearCorners(site);
  return shadowlabBlur(site, mat2(SHADOWLAB_BLUR * shadowlabTexel), shadowlabFirstDirection(), shadowlabSamples, 0.0);
}
