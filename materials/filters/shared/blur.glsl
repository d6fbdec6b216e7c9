// The mean of depth comparisons over the pattern, where `shape` takes the unit disc into uv. A tap at the
// disc's rim blocks only what is more than `rise` above the receiver.
float shadowlabBlur(ShadowlabSite site, mat2 shape, vec2 direction, float taps, float rise) {
  float depth = site.depth;
  float stride = 1.0 / shadowlabPairsFor(taps);
  float share = stride * shadowlabFirstShare();
  float blocked = 0.0;
  SHADOWLAB_PROBE(probeKernel(shape))
  do {
    float radius = shadowlabRadiusOf(share);
    vec2 offset = shape * direction * radius;
    site.depth = depth - rise * radius;
    blocked += shadowlabBlockedAt(site, offset) + shadowlabBlockedAt(site, -offset);
    direction = shadowlabNextDirection(direction);
    share += stride;
  } while (share < 1.0);
  return 1.0 - 0.5 * blocked * stride;
}
