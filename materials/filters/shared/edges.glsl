uniform highp sampler2DArray shadowlabEdges;

// What the edge map knows of the silhouettes whose penumbra can reach this receiver. Away from them one comparison
// is the exact answer, in full light and in the umbra alike. `edge-spread.glsl` derives the two channels.
struct ShadowlabEdges {
  // No such silhouette has a greater gap. 0 if there is none.
  float highest;
  // The gap of one that lies well inside the light's disc, or 0. A search that finds nothing has slipped past it.
  float certain;
};

ShadowlabEdges shadowlabEdgesAround(ShadowlabSite site) {
  vec2 inside = clamp(site.uv, 0.0, 1.0);
  vec2 cones = textureLod(shadowlabEdges, vec3(inside, site.layer), 0.0).rg - site.reach * site.height;
  float margin = cones.x - distance(site.uv, inside) * site.slant;
  // For a single silhouette, taking off the margin's share gives its penumbra exactly.
  float widest = cones.y * (SHADOWLAB_WIDE_CONE / (SHADOWLAB_WIDE_CONE - 1.0));
  float radius = widest - cones.x * (1.0 / (SHADOWLAB_WIDE_CONE - 1.0));
  vec2 isFound = vec2(margin > -shadowlabTexel, margin > 0.35 * radius + 1.0 / SHADOWLAB_EDGE_TILES);
  vec2 gaps = vec2(max(widest, shadowlabTexel), radius) * isFound / site.reach;
  return ShadowlabEdges(gaps.x, gaps.y);
}
