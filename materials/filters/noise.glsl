#include "shared/spiral.glsl"
#include "shared/gaussian.glsl"

uniform float shadowlabFilterRadius;
uniform float shadowlabSamples;

float shadowlabFilter(ShadowlabSite site) {
  float radiusUv = shadowlabFilterRadius * shadowlabTexel;
  vec2 direction = shadowlabFirstDirection();
  float stride = 1.0 / shadowlabSamples;
  float blocked = 0.0;
  for (float share = shadowlabFirstShare() * stride; share < 1.0; share += stride) {
    blocked += shadowlabBlockedAt(site, direction * (shadowlabRadiusOf(share) * radiusUv));
    direction = shadowlabNextDirection(direction);
  }
  return 1.0 - blocked * stride;
}
