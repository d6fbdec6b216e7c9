// Follows one ray from the camera: through see-through surfaces, and by way of mirrors.

uniform mat3 rayOrigins, rayDirections;
uniform vec2 pixelOffset;
uniform vec4 background;
uniform int pass, passes, reflectionDepth;

const int DEEPEST_REFLECTION = 3;
const int MOST_SURFACES = 256;

// A straight part of the ray's path, with the surfaces on it so far, laid front to back.
struct Leg {
  Ray ray;
  vec4 seen; // Multiplied by alpha.
  float open; // How much of what lies further on still shows.
};

// One surface on a leg.
struct Layer {
  vec3 color;
  float alpha;
  float reflectivity;
};

// Surfaces are layered in sRGB, as they are on a canvas.
void cover(inout Leg leg, vec3 color, float alpha, int depth) {
  #ifndef VISIBILITY_VIEW
    color = sRGBTransferOETF(vec4(depth == 0 ? min(color, 1.0) : color, 1.0)).rgb;
  #endif
  leg.seen += leg.open * alpha * vec4(color, 1.0);
  leg.open *= 1.0 - alpha;
}

Ray cameraRay() {
  vec3 pixel = vec3(gl_FragCoord.xy + pixelOffset, 1.0);
  vec3 direction = rayDirections * pixel;
  mat2x3 directionSteps = mat2x3(rayDirections) / length(direction);
  return Ray(rayOrigins * pixel, normalize(direction), 0.0, mat2x3(rayOrigins), directionSteps);
}

// A shift and a turn for this pixel's beams. The passes take even steps through both.
vec3 beamRandom() {
  uvec3 hash = uvec3(gl_FragCoord.xy, 1u) * 1664525u + 1013904223u;
  for (int turn = 0; turn < 2; turn++) {
    hash.x += hash.y * hash.z;
    hash.y += hash.z * hash.x;
    hash.z += hash.x * hash.y;
    hash ^= hash >> 16;
  }
  vec3 steps = float(pass) * vec3(0.75488, 0.56984, 1.0 / float(passes));
  return fract(vec3(hash >> 8) / 16777216.0 + steps) * vec3(1.0, 1.0, 3.14159265);
}

void main() {
  #ifdef VISIBILITY_VIEW
    float footprint = 1.0;
  #else
    float footprint = inversesqrt(float(passes));
  #endif
  vec3 random = beamRandom();
  Leg leg = Leg(cameraRay(), vec4(0.0), 1.0);
  int depth = 0;
  #ifdef REFLECTS
    // At each depth: the leg that has met a mirror, and that mirror, waiting for what it shows.
    Leg waiting[DEEPEST_REFLECTION];
    Layer mirrors[DEEPEST_REFLECTION];
  #endif

  for (int surfaces = 0; leg.open > 0.0; surfaces++) {
    Hit hit = firstHit(leg.ray);
    if (hit.instance < 0 || surfaces >= MOST_SURFACES) {
      cover(leg, background.rgb, depth == 0 ? background.a : 1.0, depth);
      leg.open = 0.0;
    } else {
      SurfacePoint point = surfaceAt(leg.ray, hit, footprint);
      bool isCatcher = depth == 0 && has(point.material, IS_CATCHES);
      float reflectivity = 0.0;
      #ifdef REFLECTS
        // The reflection takes the place of the surface's own colour. Highlights stay, since no ray can hit a light.
        if (depth < reflectionDepth && point.alpha > 0.0 && !isCatcher) reflectivity = point.material.reflectivity;
        point.material.surface.color *= 1.0 - reflectivity;
      #endif
      vec3 unshadowed;
      Layer layer = Layer(lightPoint(point, leg.ray, random, unshadowed), point.alpha, reflectivity);
      // Far enough on that a neighbour across an edge is not hit as well.
      leg.ray.near = hit.travel * (1.0 + SAME_DISTANCE);

      #ifdef CATCHES_SHADOWS
        if (isCatcher && layer.alpha > 0.0) {
          // As much black as dims the ground by its shadow. It still hides what is behind it.
          vec2 grey = sRGBTransferOETF(vec4(luminance(layer.color), luminance(unshadowed), 0.0, 1.0)).xy;
          cover(leg, vec3(0.0), grey.y > 0.0 ? layer.alpha * (1.0 - grey.x / grey.y) : 0.0, depth);
          leg.open = 0.0;
        }
      #endif
      #ifdef REFLECTS
        if (reflectivity > 0.0) {
          waiting[depth] = leg;
          mirrors[depth] = layer;
          depth++;
          leg = Leg(reflectedAt(point, leg.ray), vec4(0.0), 1.0);
          continue;
        }
      #endif
      cover(leg, layer.color, layer.alpha, depth);
    }

    #ifdef REFLECTS
      while (leg.open <= 0.0 && depth > 0) {
        vec3 reflected = sRGBTransferEOTF(leg.seen).rgb;
        depth--;
        leg = waiting[depth];
        cover(leg, mirrors[depth].color + mirrors[depth].reflectivity * reflected, mirrors[depth].alpha, depth);
      }
    #endif
  }
  gl_FragColor = leg.seen;
}
