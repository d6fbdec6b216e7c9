// Turns by the golden angle, which spreads any number of taps evenly. A rotation is cheaper than a sine and a cosine.
vec2 shadowlabNextDirection(vec2 direction) {
  return mat2(-0.7373688781, 0.6754902943, -0.6754902943, -0.7373688781) * direction;
}
