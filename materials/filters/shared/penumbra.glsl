uniform float shadowlabSearchSamples;
uniform float shadowlabFilterSamples;

// The gap to the blockers' mean distance from the light, or 0 if there are none.
float shadowlabMeanBlocker(ShadowlabSite site, float centreGap, float highest) {
  // With perspective a gap is linear in 1/z. Weighting each by its z makes the mean that of the linear depths.
  float perHeight = site.isPerspective ? 1.0 / site.height : 0.0;
  vec2 sums = vec2(centreGap, 1.0) * (centreGap > 0.0 ? 1.0 / (1.0 + centreGap * perHeight) : 0.0);
  vec2 direction = shadowlabFirstDirection();
  float stride = 1.0 / shadowlabSearchSamples;
  for (float share = stride * shadowlabFirstShare(); share < 1.0; share += stride) {
    // Squared, to crowd the taps towards the centre, where thin and low casters are.
    float radius = pow(shadowlabRadiusOf(share), 2.0) * highest;
    vec2 offset = site.spread * direction * radius;
    float gap = shadowlabGapAt(site, offset);
    bool blocks = gap > max(max(dot(site.slope, offset), 0.5 * radius - shadowlabTexel / site.reach), 0.0);
    sums += vec2(gap, 1.0) * (blocks ? 1.0 / (1.0 + gap * perHeight) : 0.0);
    direction = shadowlabNextDirection(direction);
  }
  return sums.y > 0.0 ? sums.x / sums.y : 0.0;
}

float shadowlabFilter(ShadowlabSite site) {
  float centreGap = shadowlabGapAt(site, vec2(0.0));
  float highest = shadowlabHighestEdge(site);
  if (highest == 0.0) return float(centreGap <= 0.0);
  float mean = shadowlabMeanBlocker(site, centreGap, highest);
  if (mean == 0.0) return 1.0;

  mat2 penumbra = site.spread * max(mean, 0.7 * shadowlabTexel / site.reach);
  vec2 direction = shadowlabFirstDirection();
  float stride = 1.0 / shadowlabFilterSamples;
  float blocked = 0.0;
  for (float share = stride * shadowlabFirstShare(); share < 1.0; share += stride) {
    blocked += shadowlabBlockedAt(site, penumbra * direction * shadowlabRadiusOf(share));
    direction = shadowlabNextDirection(direction);
  }
  return 1.0 - blocked * stride;
}
