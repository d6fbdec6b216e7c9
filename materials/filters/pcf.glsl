#include "shared/fixed-radius.glsl"

float shadowlabFilter(ShadowlabSite site) {
  shadowlabClearCorners(site);
  float side = round(sqrt(shadowlabSamples));
  float spacing = 2.0 * SHADOWLAB_BLUR * shadowlabTexel / side;
  float last = 0.5 * (side - 1.0);
  SHADOWLAB_PROBE(probeKernel(mat2(0.5 * side * spacing)))
  float blocked = 0.0;
  for (float y = -last; y <= last; y++) {
    for (float x = -last; x <= last; x++) blocked += shadowlabBlockedAt(site, vec2(x, y) * spacing);
  }
  return 1.0 - blocked / (side * side);
}
