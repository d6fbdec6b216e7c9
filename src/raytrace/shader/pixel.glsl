// A pixel's ray from the camera, and its random numbers.

uniform mat3 rayOrigins, rayDirections;
uniform vec2 pixelOffset;

// The largest half float, which is what some devices keep the mean in.
const float MAX_RADIANCE = 65504.0;

Ray cameraRay() {
  vec3 pixel = vec3(gl_FragCoord.xy + pixelOffset, 1.0);
  vec3 direction = rayDirections * pixel;
  mat2x3 directionDifferentials = mat2x3(rayDirections) / length(direction);
  return Ray(rayOrigins * pixel, normalize(direction), 0.0, mat2x3(rayOrigins), directionDifferentials);
}

// pcg3d, from Jarzynski and Olano 2020, "Hash Functions for GPU Rendering".
vec3 hashOf(uvec3 hash) {
  hash = hash * 1664525u + 1013904223u;
  for (int mixing = 0; mixing < 2; mixing++) {
    hash.x += hash.y * hash.z;
    hash.y += hash.z * hash.x;
    hash.z += hash.x * hash.y;
    hash ^= hash >> 16;
  }
  return vec3(hash >> 8) / 16777216.0;
}

vec3 pixelHash(uint seed) {
  return hashOf(uvec3(gl_FragCoord.xy, seed));
}

// A jitter (xy) and a rotation (z) for this pixel's ray packets. From the pixel's hash the passes step the jitter along
// Roberts's R2 sequence, and the rotation evenly through half a circle, after which the grid repeats.
vec3 packetRandom() {
  vec3 sequence = float(pass) * vec3(0.75488, 0.56984, 1.0 / float(passes));
  return fract(pixelHash(1u) + sequence) * vec3(1.0, 1.0, 3.14159265);
}
