// Where a path goes on from a matte surface.

// Within the cone round `axis` whose half angle has this cosine, evenly by solid angle.
vec3 directionInCone(vec3 axis, float cosine, vec2 random) {
  float height = mix(1.0, cosine, random.x);
  vec2 across = sqrt(max(1.0 - height * height, 0.0)) * vec2(cos(TAU * random.y), sin(TAU * random.y));
  return basisAround(axis) * vec3(across, height);
}

vec3 directionByCosine(vec3 normal, vec2 random) {
  return normalize(0.9999 * directionInCone(normal, -1.0, random) + normal);
}

#ifdef HAS_GLOW
  // A sphere round each of the brightest glowing objects. Few rays would find a small one by chance, so half are aimed
  // at them, and all are weighted by the balance heuristic: Veach and Guibas 1995, "Optimally Combining Sampling
  // Techniques for Monte Carlo Rendering".
  uniform ivec2 glowingSpheres;

  // The axis and the cosine. A sphere that looks wide needs no aiming, and has a cosine of 0.
  vec4 coneTowards(int address, vec3 position, vec3 normal) {
    vec4 sphere = readFloats(table, address);
    vec3 offset = sphere.xyz - position;
    float sineSquared = max(sphere.w * sphere.w / dot(offset, offset), 1e-5);
    bool isAimedAt = sineSquared < 0.5 && dot(offset, normal) > -sphere.w;
    return vec4(unitOrZero(offset), isAimedAt ? sqrt(1.0 - sineSquared) : 0.0);
  }
#endif

// Returns the direction, and multiplies the throughput by its cosine over its density.
vec3 scatterMatte(vec3 position, vec3 normal, vec3 random, inout vec3 throughput) {
  vec3 direction = directionByCosine(normal, random.xy);
  #ifdef HAS_GLOW
    int count = glowingSpheres.y - glowingSpheres.x;
    if (count == 0) return direction;
    int chosen = int(random.z * float(2 * count));
    vec4 cone = coneTowards(glowingSpheres.x + min(chosen, count - 1), position, normal);
    if (chosen < count && cone.w > 0.0) direction = directionInCone(cone.xyz, cone.w, random.xy);
    float byCosine = 2.0 * max(dot(normal, direction), 0.0) / TAU;
    float aimed = 0.0;
    for (int address = glowingSpheres.x; address < glowingSpheres.y; address++) {
      cone = coneTowards(address, position, normal);
      aimed += cone.w > 0.0 ? step(cone.w - 1e-7, dot(cone.xyz, direction)) / (TAU * (1.0 - cone.w)) : byCosine;
    }
    throughput *= byCosine / max(0.5 * (byCosine + aimed / float(count)), 1e-20);
  #endif
  return direction;
}
