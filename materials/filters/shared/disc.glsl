// A pattern that covers the unit disc evenly and is the same at every pixel.

// 33 degrees spaces the taps most evenly along the map's axes, which is how poles and walls lie in it.
vec2 shadowlabFirstDirection() {
  return vec2(0.83867057, 0.54463904);
}

float shadowlabFirstShare() {
  return 0.5;
}

// The radius that holds this share of the taps.
float shadowlabRadiusOf(float share) {
  return sqrt(share);
}

// A search crowds its taps towards the centre, or it would miss thin and low casters. The outer ones
// are pushed towards the rim, or it would cut off the fringe of a penumbra.
float shadowlabSearchRadiusOf(float share) {
  return share * (1.4 - 0.4 * share);
}
