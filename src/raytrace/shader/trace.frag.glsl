// Follows one ray from the camera, through see-through surfaces and by way of mirrors: Whitted 1980, "An Improved
// Illumination Model for Shaded Display". At a physical surface the loop follows the paths of paths.glsl, and then goes
// on. The result is linear light, multiplied by alpha.

uniform bool clipsLayers; // False under a tone curve, which needs all the light.

// Along one path. More lets a ray through denser foliage; fewer bounds the time of the slowest pixel more tightly.
const int MAX_SURFACES = 256;

// A straight part of the path, with the surfaces on it so far, composited front to back.
struct PathSegment {
  Ray ray;
  vec4 composite; // sRGB, multiplied by alpha.
  float transmittance; // How much of what lies further on still shows.
};

// One surface on a segment.
struct Layer {
  vec3 color;
  float alpha;
  float reflectivity;
};

// See-through surfaces must look as they do in the raster view, where the canvas blends them after the output step. So
// a segment composites in sRGB, and what the camera sees of them or through them is first brought into the screen's
// range. A lone opaque surface keeps all its light.
void addLayer(inout PathSegment segment, vec3 color, float alpha, int depth) {
  if (clipsLayers && depth == 0 && segment.transmittance * alpha < 1.0) color = toDisplayRange(color);
  segment.composite += segment.transmittance * alpha * vec4(encodeSrgb(color), 1.0);
  segment.transmittance *= 1.0 - alpha;
}

// Linear, and multiplied by alpha.
vec4 lightAlong(PathSegment segment) {
  float alpha = segment.composite.a;
  return alpha > 0.0 ? vec4(decodeSrgb(segment.composite.rgb / alpha) * alpha, alpha) : vec4(0.0);
}

#ifdef HAS_PHYSICAL
  // Glass in a transparent picture is as clear as its highlights allow.
  void addFan(inout PathSegment segment, Fan fan) {
    float alpha = fan.point.material.opacity;
    float covered = clamp(max(1.0 - fan.clear, max3(fan.light)), 1e-4, 1.0);
    float behind = segment.transmittance * (1.0 - alpha);
    addLayer(segment, max(fan.light, 0.0) / covered, alpha * covered, fan.depth);
    segment.transmittance = behind;
  }
#endif

void main() {
  #ifdef VISIBILITY_VIEW
    float footprint = 1.0;
  #else
    float footprint = inversesqrt(float(passes));
  #endif
  vec3 random = packetRandom();
  PathSegment segment = PathSegment(cameraRay(), vec4(0.0), 1.0);
  int depth = 0;
  #ifdef HAS_MIRRORS
    // GLSL has no recursion, so this is its stack: the segment that has met a mirror, and that mirror, at each depth.
    PathSegment suspended[MAX_REFLECTION_DEPTH];
    Layer mirrors[MAX_REFLECTION_DEPTH];
  #endif

  #ifdef HAS_PHYSICAL
    Fan fan;
    fan.isOpen = false;
    vec4 pathRandom = vec4(pixelHash(2u), pixelHash(3u).x);
  #endif

  for (int surfaces = 0; segment.transmittance > 0.0; surfaces++) {
    Ray ray = segment.ray;
    RayFilter rayFilter = AS_SEEN;
    Sight sight = Sight(footprint, random, 0.0, false, false);
    bool isOnPath = false;
    #ifdef HAS_PHYSICAL
      isOnPath = fan.isOpen;
      if (isOnPath) aimAlong(fan.path, ray, rayFilter, sight);
    #endif

    Hit hit = firstHit(ray, sceneTree, rayFilter);
    if (hit.instance < 0 || surfaces >= MAX_SURFACES) {
      #ifdef HAS_PHYSICAL
        if (isOnPath) escape(fan);
      #endif
      if (!isOnPath) {
        addLayer(segment, lightFromAfar(ray, depth), depth == 0 ? background.a : 1.0, depth);
        segment.transmittance = 0.0;
      }
    } else {
      SurfacePoint point = surfaceAt(ray, hit, footprint);
      float alpha = point.material.opacity;
      bool isCatcher = depth == 0 && point.traits.catchesShadows && !isOnPath;
      float reflectivity = 0.0;
      #ifdef HAS_MIRRORS
        // The reflection takes the place of the surface's own colour. Highlights stay, since no ray can hit a light.
        if (depth < reflectionDepth && alpha > 0.0 && !isCatcher) reflectivity = point.traits.reflectivity;
        point.material.color *= 1.0 - reflectivity;
      #endif
      Shading shading = shade(point, ray, sight);
      LightSum sum = shading.sum;
      // Far enough on that a neighbour across an edge is not hit as well.
      if (!isOnPath) segment.ray.near = hit.t * (1.0 + DISTANCE_EPSILON);

      #ifdef HAS_PHYSICAL
        Scatterings lobes = scatteringsAt(point, ray, shading, reflectivity);
        bool fansOut = point.traits.physical >= 0 && alpha > 0.0 && !isCatcher;
        if (isOnPath) extendPath(fan, point, shading, lobes);
        else if (fansOut) openFan(fan, point, ray, shading, lobes, depth);
        isOnPath = fan.isOpen;
      #endif

      #ifdef CATCHES_SHADOWS
        if (isCatcher && alpha > 0.0) {
          addLayer(segment, vec3(0.0), alpha * shadowCatcherAlpha(sum), depth);
          // It still hides what is behind it.
          segment.transmittance = 0.0;
        }
      #endif
      #ifdef HAS_MIRRORS
        if (reflectivity > 0.0 && !isOnPath) {
          suspended[depth] = segment;
          mirrors[depth] = Layer(sum.shadowed, alpha, reflectivity);
          depth++;
          segment = PathSegment(reflectedAt(point, ray, point.normal), vec4(0.0), 1.0);
          continue;
        }
      #endif
      if (!isOnPath) addLayer(segment, sum.shadowed, alpha, depth);
    }

    #ifdef HAS_PHYSICAL
      if (fan.isOpen) {
        fan.isOpen = nextRay(fan, pathRandom);
        if (!fan.isOpen) addFan(segment, fan);
      }
    #endif

    #ifdef HAS_MIRRORS
      while (segment.transmittance <= 0.0 && depth > 0) {
        vec3 reflected = lightAlong(segment).rgb;
        depth--;
        segment = suspended[depth];
        addLayer(segment, mirrors[depth].color + mirrors[depth].reflectivity * reflected, mirrors[depth].alpha, depth);
      }
    #endif
  }
  gl_FragColor = min(lightAlong(segment), MAX_RADIANCE);
}
