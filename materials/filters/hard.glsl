float shadowlabFilter(ShadowlabSite site) {
  return float(shadowlabGapAt(site, vec2(0.0)) <= 0.0);
}
