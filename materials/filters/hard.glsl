float shadowlabFilter(ShadowlabSite site) {
  bool isLit = shadowlabGapAt(site, vec2(0.0)) <= 0.0;
  SHADOWLAB_PROBE(probeTap(vec2(0.0), !isLit))
  return float(isLit);
}
