uniform highp sampler2DArray shadowlabEdges;

// The gap to the highest silhouette whose penumbra can reach this receiver, or 0 if none can. Away from silhouettes
// one comparison is the exact answer, in full light and in the umbra alike. `edge-spread.glsl` derives the channels.
float shadowlabHighestEdge(ShadowlabSite site) {
  vec2 inside = clamp(site.uv, 0.0, 1.0);
  vec2 edge = textureLod(shadowlabEdges, vec3(inside, site.layer), 0.0).rg - site.reach * site.height;
  bool isReached = edge.x + shadowlabTexel > distance(site.uv, inside);
  return isReached ? max(edge.y * SHADOWLAB_WIDE_CONE / (SHADOWLAB_WIDE_CONE - 1.0), shadowlabTexel) / site.reach : 0.0;
}
