// Spreads the marked tiles along one axis. It runs twice.
//
// An edge at height e, a distance r away in uv, shades a receiver at height h only if r < reach * (e - h). So the
// first channel holds the greatest reach * e - r, and a receiver with reach * h above that is in no penumbra.
// The second holds the greatest reach * e - r / k, for a cone k times as wide. Any edge that shades the receiver then
// has reach * (e - h) <= (second - reach * h) * k / (k - 1), which bounds the search for blockers.
uniform highp sampler2D tiles;
uniform ivec2 axis;
uniform int span;
// The uv of the map's axis, and the tangent that one unit of uv spans: 0 without perspective.
uniform vec3 offAxis;

void main() {
  ivec2 tile = ivec2(gl_FragCoord.xy);
  int here = tile.x * axis.x + tile.y * axis.y;
  int last = min(span, int(TILES) - 1 - here);
  // Never more than the true distance: the two axes are summed over the root of 2, less what perspective stretches.
  float tangent = dot(vUv - offAxis.xy, vec2(axis)) * offAxis.z;
  vec2 perTile = vec2(1.0, 1.0 / SHADOWLAB_WIDE_CONE) * inversesqrt(2.0 + 4.0 * tangent * tangent) / TILES;
  vec2 best = vec2(NO_EDGE);
  for (int i = max(-span, -here); i <= last; i++) {
    // A tile is forgiven, since the edge can lie anywhere in it.
    best = max(best, texelFetch(tiles, tile + i * axis, 0).rg - max(abs(float(i)) - 1.0, 0.0) * perTile);
  }
  result = vec4(best, 0.0, 0.0);
}
