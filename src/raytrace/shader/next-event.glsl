// The direct light on a matte surface along a path, from one shadow ray: next-event estimation. Each light and a few
// directions of the sky are candidates, of which one is chosen by what it would give: Talbot, Cline and Egbert 2005,
// "Importance Resampling for Global Illumination".

struct Reservoir {
  vec3 toLight;
  float lightDistance;
  vec3 light;
  float total;
  float random;
};

void offer(inout Reservoir reservoir, vec3 light, vec3 toLight, float lightDistance) {
  float weight = luminance(light);
  if (weight <= 0.0) return;
  reservoir.total += weight;
  float chance = weight / reservoir.total;
  // What is left of the random number serves for the next choice.
  if (reservoir.random < chance) {
    reservoir = Reservoir(toLight, lightDistance, light / weight, reservoir.total, reservoir.random / chance);
  } else {
    reservoir.random = min((reservoir.random - chance) / (1.0 - chance), 0.999999);
  }
}

vec3 transmittanceTo(vec3 origin, vec3 direction, float far) {
  Ray ray = Ray(origin, direction, 0.0, mat2x3(0.0), mat2x3(0.0));
  #if defined(HAS_SEE_THROUGH) || defined(HAS_WIREFRAME)
    vec3 transmittance = vec3(1.0);
    for (int layer = 0; layer < MAX_LAYERS; layer++) {
      Hit hit = findHit(ray, casterTree, AS_LIT, far, false);
      if (hit.instance < 0) break;
      int material = materialAddressOf(readInstance(hit.instance), hit.triangle);
      MaterialTraits traits = readMaterialTraits(material + TRAITS_OFFSET);
      if (!letsLightThrough(traits) && !traits.isWireframe) return vec3(0.0);
      transmittance *= transmittanceAt(hit);
      ray.near = hit.t * (1.0 + DISTANCE_EPSILON);
    }
    return transmittance;
  #else
    return vec3(findHit(ray, casterTree, AS_LIT, far, true).instance < 0);
  #endif
}

vec3 sampleDirectLight(SurfacePoint point, vec3 random) {
  vec3 normal = shadowNormal(point);
  Reservoir reservoir = Reservoir(normal, 0.0, vec3(0.0), 0.0, random.z);
  for (int index = 0; index < lightCount; index++) {
    Light light = readLight(LIGHT_TEXELS * index);
    vec3 arriving = light.color * lightResponse(light, point.position, normal, normal, 1.0).x;
    light = pointOn(light, point.position, random.xy);
    float lightDistance = light.shape == SHAPE_DISTANT_DISC ? UNBOUNDED : distance(light.position, point.position);
    offer(reservoir, arriving, incomingLight(light, point.position).toLight, lightDistance);
  }
  #ifdef HAS_ENVIRONMENT
    for (int candidate = 0; candidate < SKY_CANDIDATES; candidate++) {
      int address = skyCandidate(candidate, random.x);
      vec3 direction = readFloats(table, address).xyz;
      vec3 power = readFloats(table, address + SKY_DIRECTION_COUNT).rgb * float(SKY_DIRECTION_COUNT / SKY_CANDIDATES);
      offer(reservoir, power * dot(normal, direction) / 3.14159265, direction, UNBOUNDED);
    }
  #endif
  vec3 light = reservoir.light * reservoir.total;
  if (reservoir.total == 0.0 || !point.traits.receivesShadows) return light;
  vec3 origin = shadowRayOrigin(point, normal, dot(normal, reservoir.toLight));
  return light * transmittanceTo(origin, reservoir.toLight, reservoir.lightDistance);
}
