// The mean of depth comparisons over the pattern, where `shape` takes the unit disc into uv.
float shadowlabBlur(ShadowlabSite site, mat2 shape, vec2 direction, float taps) {
  float stride = 1.0 / shadowlabPairsFor(taps);
  float share = stride * shadowlabFirstShare();
  float blocked = 0.0;
  SHADOWLAB_PROBE(probeKernel(shape))
  do {
    vec2 offset = shape * direction * shadowlabRadiusOf(share);
    blocked += shadowlabBlockedAt(site, offset) + shadowlabBlockedAt(site, -offset);
    direction = shadowlabNextDirection(direction);
    share += stride;
  } while (share < 1.0);
  return 1.0 - 0.5 * blocked * stride;
}
