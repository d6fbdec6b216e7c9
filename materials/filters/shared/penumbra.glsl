uniform float shadowlabSearchSamples;
uniform float shadowlabFilterSamples;

// The map holds the casters' near sides, and the outline that throws the penumbra lies a little behind them.
const float SHADOWLAB_OUTLINE_GAP = 0.97;

float shadowlabFilter(ShadowlabSite site) {
  float centreGap = shadowlabGapAt(site, vec2(0.0));
  ShadowlabEdges edges = shadowlabEdgesAround(site);
  float blockers = float(centreGap > 0.0);
  float visibility = 1.0 - blockers;
  SHADOWLAB_PROBE(probeCentre(blockers > 0.0))
  if (edges.highest > 0.0) {
    // With perspective a gap is linear in 1/z. Weighting each by its z makes the mean that of the linear depths.
    float perHeight = site.isPerspective ? 1.0 / site.height : 0.0;
    float weightSum = blockers / (1.0 + abs(centreGap) * perHeight);
    float gapSum = centreGap * weightSum;
    float texelGap = shadowlabTexel / site.reach;
    float pairs = shadowlabPairsFor(shadowlabSearchSamples);
    float stride = 1.0 / pairs;
    float share = stride * shadowlabFirstShare();
    vec2 firstDirection = shadowlabFirstDirection();
    vec2 direction = firstDirection;
    SHADOWLAB_PROBE(probeSearch(site.spread * edges.highest))
    do {
      float radius = shadowlabSearchRadiusOf(share) * edges.highest;
      vec2 offset = site.spread * direction * radius;
      vec2 gaps = vec2(shadowlabGapAt(site, offset), shadowlabGapAt(site, -offset));
      // A surface far too low to come between the receiver and the light, such as a wall beside it, is no blocker.
      vec2 least = max(dot(site.slope, offset) * vec2(1.0, -1.0), max(0.25 * radius - texelGap, 0.0));
      vec2 blocks = vec2(greaterThan(gaps, least));
      SHADOWLAB_PROBE(probeSearchPair(offset, bvec2(blocks)))
      vec2 weights = blocks / (1.0 + abs(gaps) * perHeight);
      gapSum += dot(gaps, weights);
      weightSum += weights.x + weights.y;
      blockers += blocks.x + blocks.y;
      direction = shadowlabNextDirection(direction);
      share += stride;
    } while (share < 1.0);

    // No blockers is full light and nothing but blockers is the umbra, as the centre has already said.
    float mean = blockers > 0.0 ? gapSum / weightSum : edges.certain;
    SHADOWLAB_PROBE(probeBlockers(vec2(mean)))
    if (mean > 0.0 && blockers <= 2.0 * pairs) {
      // At least most of a texel, to smooth the steps of a shadow that is nearly hard.
      float gap = max(SHADOWLAB_OUTLINE_GAP * mean, 0.7 * texelGap);
      // Nor must a wall count here. Under a blocker, though, a low surface is more likely to be a second caster.
      float rise = mean * (0.05 + 0.2 * visibility);
      visibility = shadowlabBlur(site, site.spread * gap, firstDirection, shadowlabFilterSamples, rise);
    }
  }
  return visibility;
}
