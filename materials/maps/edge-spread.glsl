// Spreads the marked tiles along one axis, as a separable distance transform. It runs twice.
//
// With s the light's radius in uv per unit of depth, a silhouette at height e throws a penumbra of radius s * (e - h) on
// a receiver at height h. If it is a distance d away in uv, the receiver is inside while s * e - d > s * h. So the
// first channel holds the greatest s * e - d, and the second the greatest s * e - d / k, for a cone k times as wide.
// `sampling/filters/shared/edge-map.glsl` reads them.
uniform highp sampler2D tiles;
uniform ivec2 axis;
uniform int span;
// The uv of the map's axis, and the tangent that one unit of uv spans: 0 without perspective.
uniform vec3 offAxis;

void main() {
  ivec2 tile = ivec2(gl_FragCoord.xy);
  int here = tile.x * axis.x + tile.y * axis.y;
  int last = min(span, int(TILES) - 1 - here);
  // The two passes sum to the L1 distance, which over √2 is a lower bound of the true one. Perspective lowers it more.
  float tangent = dot(vUv - offAxis.xy, vec2(axis)) * offAxis.z;
  vec2 perTile = vec2(1.0, 1.0 / SHADOWLAB_WIDE_CONE) * inversesqrt(2.0 + 4.0 * tangent * tangent) / TILES;
  vec2 best = vec2(NO_EDGE);
  for (int i = max(-span, -here); i <= last; i++) {
    // One tile less, since the silhouette can lie anywhere in its own.
    best = max(best, texelFetch(tiles, tile + i * axis, 0).rg - max(abs(float(i)) - 1.0, 0.0) * perTile);
  }
  result = vec4(best, 0.0, 0.0);
}
