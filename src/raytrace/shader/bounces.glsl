// The light that reaches a matte surface from other surfaces, by path tracing: Kajiya 1986, "The Rendering Equation".
// What comes straight from a light or the sky is left to the packets. From the first matte surface on, all are taken
// to be matte, and glass bends nothing, so that there are no caustics, which would come as stray bright pixels.

uniform int bounces;
uniform int pathIndex; // Among the pixel's paths.

// Bounds the time of the slowest pixel.
const int MAX_PATH_SURFACES = 64;
// A path that carries this much always goes on. Less wastes time on faint paths; more leaves grain.
const float SURE_THROUGHPUT = 0.5;
// A bounced ray stands for a wide cone, and so reads textures blurred.
const float BOUNCE_SPREAD = 0.05;

// The first of a path's draws are stratified among the pixel's paths, along Roberts's R3 sequence.
vec3 pathRandom(int draw) {
  if (draw > 1) return pixelHash(uint(pathIndex << 8 | draw));
  return fract(pixelHash(uint(draw + 4)) + float(pathIndex) * vec3(0.8191725, 0.6710436, 0.5497005));
}

struct Matte {
  vec3 albedo;
  vec3 passed;
  vec3 emitted;
};

Matte asMatte(SurfacePoint point) {
  Material material = point.material;
  float reflectivity = point.traits.reflectivity;
  Matte matte = Matte(mix(material.diffuse * material.color, vec3(1.0), reflectivity), vec3(0.0), vec3(0.0));
  #ifdef HAS_PHYSICAL
    if (point.traits.physical >= 0) {
      PhysicalFactors factors = physicalAt(point, 1.0, 0.0).factors;
      float transmission = factors.transmission * (1.0 - factors.metalness);
      matte = Matte((1.0 - transmission) * material.color, transmission * material.color, factors.emissive);
    }
  #endif
  float alpha = point.traits.isWireframe ? 0.0 : material.opacity;
  // No surface gives back more than it gets, or a closed room would brighten without end.
  return Matte(alpha * min(matte.albedo, 1.0), 1.0 - alpha + alpha * matte.passed, alpha * matte.emitted);
}

Ray bouncedRay(vec3 position, vec3 normal, vec3 faceNormal, vec3 random, inout vec3 throughput) {
  vec3 direction = scatterMatte(position, normal, random, throughput);
  // A smoothed normal can send a grazing ray into its own triangle.
  direction -= 2.0 * min(dot(direction, faceNormal), 0.0) * faceNormal;
  return Ray(position, direction, 0.0, mat2x3(0.0), BOUNCE_SPREAD * mat2x3(basisAround(direction)));
}

// One path's estimate of what a white matte surface would send on of that light.
vec3 bouncedLight(vec3 position, vec3 normal, vec3 faceNormal) {
  vec3 light = vec3(0.0);
  vec3 throughput = vec3(1.0);
  Ray ray = bouncedRay(position, normal, faceNormal, pathRandom(0), throughput);
  int bounced = 1;
  for (int surfaces = 0; surfaces < MAX_PATH_SURFACES && throughput != vec3(0.0); surfaces++) {
    Hit hit = firstHit(ray, sceneTree, AS_LIT);
    if (hit.instance < 0) break;
    SurfacePoint point = surfaceAt(ray, hit, 1.0);
    Matte matte = asMatte(point);
    if (!readInstance(hit.instance).castsShadows) matte.passed = vec3(1.0);
    light += throughput * (matte.emitted + matte.albedo * sampleDirectLight(point, pathRandom(2 * surfaces + 1)));

    // Russian roulette. Four neighbouring pixels share its number, since a GPU has them wait for each other.
    vec3 onward = bounced < bounces ? throughput * matte.albedo : vec3(0.0);
    vec3 passed = throughput * matte.passed;
    vec2 chances = vec2(max(onward.r, max(onward.g, onward.b)), max(passed.r, max(passed.g, passed.b)));
    chances *= 1.0 / max(chances.x + chances.y, SURE_THROUGHPUT);
    float fate = hashOf(uvec3(gl_FragCoord.xy / 2.0, pathIndex << 8 | surfaces)).x;
    if (fate < chances.x) {
      throughput = onward / chances.x;
      ray = bouncedRay(point.position, shadowNormal(point), point.faceNormal, pathRandom(2 * surfaces + 2), throughput);
      bounced++;
    } else {
      throughput = fate < chances.x + chances.y ? passed / chances.y : vec3(0.0);
      ray.near = hit.t * (1.0 + DISTANCE_EPSILON);
    }
  }
  return min(light, MAX_RADIANCE);
}
