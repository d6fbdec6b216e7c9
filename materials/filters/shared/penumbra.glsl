uniform float shadowlabSearchSamples;
uniform float shadowlabFilterSamples;
uniform vec4 tuneA;
uniform vec4 tuneB;

float shadowlabFilter(ShadowlabSite site) {
  float centre = shadowlabGapAt(site, vec2(0.0));
  float highest = shadowlabHighestEdge(site);
  float visibility = float(centre <= 0.0);
  if (highest > 0.0) {
    vec2 planeRise = site.slope * site.spread;
    float texelGap = shadowlabTexel / site.reach;
    float perHeight = site.isPerspective ? 1.0 / site.height : 0.0;
    float weight = centre > 0.0 ? 1.0 / (1.0 + centre * perHeight) : 0.0;
    vec2 sums = vec2(centre, 1.0) * weight * tuneA.y;
    vec2 direction = shadowlabFirstDirection();
    float stride = 1.0 / shadowlabSearchSamples;
    float share = stride * shadowlabFirstShare();
    do {
      float radius = pow(shadowlabRadiusOf(share), tuneA.x) * highest;
      vec2 offset = direction * radius;
      float gap = shadowlabGapAt(site, site.spread * offset);
      bool blocks = gap > max(max(dot(planeRise, offset), radius * tuneA.z - texelGap), 0.0);
      sums += vec2(gap, 1.0) * (blocks ? pow(radius/highest, tuneB.y) / (1.0 + gap * perHeight) : 0.0);
      direction = shadowlabNextDirection(direction);
      share += stride;
    } while (share < 1.0);
    if (sums.y > 0.0) {
      float mean = sums.x / sums.y;
      float penumbra = max(mean * tuneB.x, 0.7 * texelGap);
      float blocked = 0.0;
      stride = 1.0 / shadowlabFilterSamples;
      share = stride * shadowlabFirstShare();
      do {
        float radius = shadowlabRadiusOf(share);
        vec2 offset = direction * (radius * penumbra);
        blocked += float(shadowlabGapAt(site, site.spread * offset) > max(dot(planeRise, offset), tuneA.w * radius * mean));
        direction = shadowlabNextDirection(direction);
        share += stride;
      } while (share < 1.0);
      visibility = 1.0 - blocked * stride;
    }
  }
  return visibility;
}
