// Taps come in opposite pairs, which centres any pattern and halves the arithmetic. Each pair turns from the last by
// the golden section of a half turn, which spreads any number of them evenly, and needs no sine or cosine.
vec2 shadowlabNextDirection(vec2 direction) {
  return mat2(-0.3623748901, 0.9320324238, -0.9320324238, -0.3623748901) * direction;
}

float shadowlabPairsFor(float taps) {
  return ceil(0.5 * taps);
}
