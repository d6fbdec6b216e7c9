// One instance for each triangle: its box in the atlas, grown by the padding.
attribute vec2 cornerA, cornerB, cornerC;
attribute vec4 uvsA, uvsB, uvsC, colorA, colorB, colorC;

uniform vec2 size;
uniform float padding;

flat varying vec2 vA, vB, vC;
flat varying vec4 vUvsA, vUvsB, vUvsC, vColorA, vColorB, vColorC;

void main() {
  vA = cornerA * size;
  vB = cornerB * size;
  vC = cornerC * size;
  vUvsA = uvsA;
  vUvsB = uvsB;
  vUvsC = uvsC;
  vColorA = colorA;
  vColorB = colorB;
  vColorC = colorC;
  vec2 texel = mix(min(vA, min(vB, vC)) - padding, max(vA, max(vB, vC)) + padding, uv);
  gl_Position = vec4(2.0 * texel / size - 1.0, 0.0, 1.0);
}
