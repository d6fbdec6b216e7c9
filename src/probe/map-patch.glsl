// The map around the receiver: whether a texel holds a surface, and how far that is above the receiver's own plane.
uniform float patchReach;

void main() {
  ShadowlabSite site = shadowlabLocate(0, IS_PERSPECTIVE);
  vec2 offset = (2.0 * vUv - 1.0) * patchReach;
  float gap = shadowlabGapAt(site, offset);
  result = vec4(site.depth - gap < 0.9999999, gap * shadowlabBlockedAt(site, offset), 0.0, 1.0);
}
