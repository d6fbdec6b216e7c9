// A pattern that covers the unit disc evenly and is the same at every pixel.

vec2 shadowlabFirstDirection() {
  return vec2(1.0, 0.0);
}

float shadowlabFirstShare() {
  return 0.5;
}

// The radius that holds this share of the taps.
float shadowlabRadiusOf(float share) {
  return sqrt(share);
}

// A search crowds its taps towards the centre, or it would miss thin and low casters.
float shadowlabSearchRadiusOf(float share) {
  return share;
}
