#include "shared/spiral.glsl"
#include "shared/disc.glsl"
#include "shared/edges.glsl"

uniform float shadowlabRays;
uniform float shadowlabSteps;
uniform float shadowlabLayers;

// As `shadowlabGapAt`, for the surface that is furthest from the light.
float shadowlabFarGapAt(ShadowlabSite site, vec2 offset) {
  return site.depth - 1.0 + textureLod(shadowlabDepths, vec3(site.uv + offset, site.layer + shadowlabLayers), 0.0).r;
}

// The lowest and the highest gap to a blocker, and whether every tap found one. The highest is 0 if none did.
vec3 shadowlabBlockerRange(ShadowlabSite site, float centreGap, float highest) {
  vec3 range = centreGap > 0.0 ? vec3(centreGap, centreGap, 1.0) : vec3(1e9, 0.0, 0.0);
  float stride = 1.0 / shadowlabPairsFor(0.5 * shadowlabRays);
  float share = 0.5 * stride;
  vec2 direction = shadowlabFirstDirection();
  do {
    float radius = shadowlabSearchRadiusOf(share) * highest;
    vec2 offset = site.spread * direction * radius;
    vec2 gaps = vec2(shadowlabGapAt(site, offset), shadowlabGapAt(site, -offset));
    // A hollow surface rises a little round the receiver. A march that began so low would start inside every caster.
    bvec2 blocks = greaterThan(gaps, max(dot(site.slope, offset) * vec2(1.0, -1.0), 0.06 * radius));
    SHADOWLAB_PROBE(probeSearchPair(offset, blocks))
    vec2 lows = mix(vec2(1e9), gaps, blocks);
    vec2 highs = gaps * vec2(blocks);
    range = vec3(min(range.x, min(lows.x, lows.y)), max(range.y, max(highs.x, highs.y)), range.z * float(all(blocks)));
    direction = shadowlabNextDirection(direction);
    share += stride;
  } while (share < 1.0);
  return range;
}

// Whether a ray that is at this offset while it passes through the heights `span` is inside a caster.
// All that lies between the nearest and the furthest surface counts as solid.
bool shadowlabHits(ShadowlabSite site, vec2 offset, vec2 span) {
  float gap = shadowlabGapAt(site, offset);
  bool hits = gap > max(span.x, dot(site.slope, offset));
  if (hits && gap > span.y) hits = shadowlabFarGapAt(site, offset) < span.y;
  return hits;
}

float shadowlabMarch(ShadowlabSite site, vec2 range) {
  // Blockers at nearly one height need one step.
  float steps = clamp(ceil(10.0 * (1.0 - range.x / range.y)), 1.0, shadowlabSteps);
  float stepGap = (range.y - range.x) / (steps - 0.5);
  float firstGap = steps == 1.0 ? 0.5 * (range.x + range.y) : range.x;
  float leastGap = 0.7 * shadowlabTexel / site.reach;
  float stride = 1.0 / shadowlabPairsFor(shadowlabRays);
  float share = 0.5 * stride;
  vec2 direction = shadowlabFirstDirection();
  float blocked = 0.0;
  SHADOWLAB_PROBE(probeKernel(site.spread * max(firstGap + (steps - 1.0) * stepGap, leastGap)))
  do {
    vec2 ray = site.spread * direction * shadowlabRadiusOf(share);
    float gap = firstGap;
    float stepsLeft = steps;
    bvec2 hits = bvec2(false);
    do {
      // A step stands for the heights around it, and the last one for all above: the search may have missed some.
      float slack = 0.1 * gap + 0.5 * stepGap;
      vec2 span = vec2(max(gap - slack, 0.0), stepsLeft > 1.0 ? gap + slack : 1e9);
      vec2 offset = ray * max(gap, leastGap);
      hits = bvec2(hits.x || shadowlabHits(site, offset, span), hits.y || shadowlabHits(site, -offset, span));
      SHADOWLAB_PROBE(probeStep(offset, hits))
      gap += stepGap;
    } while (--stepsLeft > 0.0 && !all(hits));
    blocked += float(hits.x) + float(hits.y);
    SHADOWLAB_PROBE(probeRayPair(hits))
    direction = shadowlabNextDirection(direction);
    share += stride;
  } while (share < 1.0);
  return 1.0 - 0.5 * blocked * stride;
}

float shadowlabFilter(ShadowlabSite site) {
  float centreGap = shadowlabGapAt(site, vec2(0.0));
  ShadowlabEdges edges = shadowlabEdgesAround(site);
  float visibility = float(centreGap <= 0.0);
  SHADOWLAB_PROBE(probeCentre(visibility == 0.0))
  if (edges.highest > 0.0) {
    SHADOWLAB_PROBE(probeSearch(site.spread * edges.highest))
    vec3 range = shadowlabBlockerRange(site, centreGap, edges.highest);
    if (range.y == 0.0) range.xy = vec2(edges.certain);
    SHADOWLAB_PROBE(probeBlockers(range.xy))
    if (range.y > 0.0 && range.z == 0.0) visibility = shadowlabMarch(site, range.xy);
  }
  return visibility;
}
