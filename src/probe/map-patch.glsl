// The map around the receiver: whether a texel holds a surface, that surface's gap if it blocks, and a chequer.
uniform float patchReach;

void main() {
  ShadowlabSite site = probeLocate();
  vec2 offset = (2.0 * vUv - 1.0) * patchReach;
  float gap = shadowlabGapAt(site, offset);
  vec2 texel = floor((site.uv + offset) / shadowlabTexel);
  result = vec4(site.depth - gap < 0.9999999, gap * shadowlabBlockedAt(site, offset), mod(texel.x + texel.y, 2.0), 1.0);
}
