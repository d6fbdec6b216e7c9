// What is seen blurred or faintly gets one shadow ray to each light and one to the sky, in place of whole packets.

// A light of no size, at a random point of this one.
Light pointOn(Light light, vec3 receiver, vec2 random) {
  vec2 onDisc = light.size * sqrt(random.x) * vec2(cos(TAU * random.y), sin(TAU * random.y));
  vec3 offset = basisAround(incomingLight(light, receiver).toLight) * vec3(onDisc, 0.0);
  if (light.shape == SHAPE_DISTANT_DISC) {
    light.axis = normalize(light.axis + offset);
  } else {
    light.position += offset + light.halfSides * (2.0 * random - 1.0);
    light.shape = SHAPE_SPHERE;
  }
  light.size = 0.0;
  return light;
}

#ifdef HAS_ENVIRONMENT
  uniform int skyDirections; // Where they start. sky-directions.ts chooses them.

  const int SKY_CANDIDATES = 8;

  // The address of a direction from each equal run of them.
  int skyCandidate(int candidate, float random) {
    int index = int((float(candidate) + random) * float(SKY_DIRECTION_COUNT / SKY_CANDIDATES));
    return skyDirections + min(index, SKY_DIRECTION_COUNT - 1);
  }

  // A direction of the sky, as likely as it lights a matte surface: one of a few bright ones, chosen by its cosine.
  // Talbot, Cline and Egbert 2005, "Importance Resampling for Global Illumination".
  Light pointOnSky(vec3 normal, vec2 random) {
    vec3 chosen = normal;
    float total = 0.0;
    for (int candidate = 0; candidate < SKY_CANDIDATES; candidate++) {
      vec3 direction = readFloats(table, skyCandidate(candidate, random.x)).xyz;
      float weight = dot(normal, direction);
      if (weight <= 0.0) continue;
      total += weight;
      // What is left of the random number serves for the next choice.
      float chance = weight / total;
      if (random.y < chance) chosen = direction;
      random.y = min(random.y < chance ? random.y / chance : (random.y - chance) / (1.0 - chance), 0.999999);
    }
    return Light(SHAPE_DISTANT_DISC, 0.0, vec3(0.0), -chosen, vec3(0.0), 0.0, false, NO_CONE, mat2x3(0.0));
  }
#endif
