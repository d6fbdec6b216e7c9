// Follows one path through each pixel, by way of mirrors and glass to a matte surface, and gives that surface's bounced
// light. denoise.frag.glsl reads the means of these:
//   gl_FragColor   the light that reaches the eye, and the square of its luminance on a white surface
layout(location = 1) out vec4 albedoAndDepth; // What multiplies that light, and the first surface's distance.
layout(location = 2) out vec4 normalAndCoverage; // Of the first surface.

#ifdef HAS_PHYSICAL
  // Chooses a lobe by its weight. True if it is the matte one, and else the path has gone on along another.
  bool scattersDiffusely(inout Path path, SurfacePoint point, vec3 diffuse, float reflectivity, float random) {
    Shading shading;
    if (point.traits.physical >= 0) {
      startPhysical(shading, point, Sight(1.0, vec3(0.0), path.roughness, true, path.isInGlass));
      diffuse = shading.albedos.diffuse;
    }
    Scatterings lobes = scatteringsAt(point, path.ray, shading, reflectivity);
    vec4 weights = vec4(
      max3(diffuse), max3(lobes.specular.weight), max3(lobes.coat.weight), max3(lobes.transmitted.weight)
    );
    if (path.reflections >= reflectionDepth) weights.yz = vec2(0.0);
    if (path.crossings >= MAX_CROSSINGS) weights.w = 0.0;
    float total = dot(weights, vec4(1.0));
    random *= total;
    if (random <= weights.x) {
      path.throughput *= diffuse * total / max(weights.x, 1e-20);
      return true;
    }
    Scattering lobe = lobes.specular;
    if (random > weights.x + weights.y) lobe = lobes.coat;
    if (random > weights.x + weights.y + weights.z) lobe = lobes.transmitted;
    lobe.weight *= total / max(max3(lobe.weight), 1e-20);
    scatter(path, point, lobe, shading.surface.factors.absorption);
    return false;
  }
#endif

void main() {
  Ray ray = cameraRay();
  RayFilter rayFilter = AS_SEEN;
  #ifdef HAS_PHYSICAL
    vec3 none = vec3(0.0);
    vec4 lobeRandom = vec4(pathRandom(254), pathRandom(255).x);
    Path path = Path(ray, AS_SEEN, vec3(1.0), 1.0, none, none, none, 0.0, lobeRandom, 0, 0, false, false, true, true);
  #endif
  albedoAndDepth = normalAndCoverage = vec4(0.0);
  vec2 choices = fract(pixelHash(6u).xy + float(pathIndex) * vec2(0.618034, 0.4142136));
  SurfacePoint point;
  for (int surfaces = 0; surfaces < MAX_PATH_SURFACES; surfaces++) {
    Hit hit = firstHit(ray, sceneTree, rayFilter);
    if (hit.instance < 0) break;
    point = surfaceAt(ray, hit, inversesqrt(float(passes)));
    choices = fract(choices + 0.7548777);
    if (choices.x >= point.material.opacity) {
      ray.near = hit.t * (1.0 + DISTANCE_EPSILON);
      continue;
    }
    if (normalAndCoverage.w == 0.0) {
      if (point.traits.catchesShadows) break;
      albedoAndDepth.w = hit.t;
      normalAndCoverage = vec4(point.normal, 1.0);
    }
    vec3 diffuse = point.material.diffuse * point.material.color;
    #ifdef HAS_PHYSICAL
      float reflectivity = path.reflections < reflectionDepth ? point.traits.reflectivity : 0.0;
      path.ray = ray;
      path.throughput *= exp(-path.absorption * (hit.t - ray.near));
      if (!scattersDiffusely(path, point, (1.0 - reflectivity) * diffuse, reflectivity, choices.y)) {
        ray = path.ray;
        rayFilter = path.rayFilter;
        continue;
      }
      diffuse = path.throughput;
    #endif
    albedoAndDepth.rgb = diffuse;
    break;
  }

  vec3 light = vec3(0.0);
  if (albedoAndDepth.rgb != vec3(0.0)) {
    light = bouncedLight(point.position, faceforward(point.normal, -point.faceNormal, point.normal), point.faceNormal);
  }
  gl_FragColor = min(vec4(albedoAndDepth.rgb * light, luminance(light) * luminance(light)), MAX_RADIANCE);
}
