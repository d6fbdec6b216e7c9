// Feeds the scene's lights to the model of lighting.glsl.

uniform int lightCount;
uniform vec3 ambientColor;

const int LIGHT_TEXELS = 4;
const float GOLDEN_TURN = 2.39996;

struct Light {
  vec3 position;
  float range;
  vec3 axis;
  float size; // The radius, or for a directional light the tangent of half its angle.
  vec3 color;
  vec2 cone; // The cosines of the inner and the outer angle.
  bool isLocal;
  bool isSpot;
};

// The lights come first in the table.
Light readLight(int index) {
  int isLocal, isSpot;
  vec4 place = readFloats(table, LIGHT_TEXELS * index);
  vec4 aim = readFloats(table, LIGHT_TEXELS * index + 1);
  vec3 color = readTagged(table, LIGHT_TEXELS * index + 2, isLocal);
  vec2 cone = readTagged(table, LIGHT_TEXELS * index + 3, isSpot).xy;
  return Light(place.xyz, place.w, aim.xyz, aim.w, color, cone, isLocal != 0, isSpot != 0);
}

Incoming incomingAt(Light light, vec3 position) {
  vec3 offset = light.position - position;
  if (light.isSpot) return fromSpotLight(offset, light.range, light.axis, light.cone.x, light.cone.y);
  if (light.isLocal) return fromPointLight(offset, light.range);
  return fromDirectionalLight(-light.axis);
}

vec2 responseAt(SurfacePoint point, Light light, Ray ray) {
  #ifdef HAS_GOURAUD
    if (has(point.material, IS_GOURAUD)) {
      vec2 sum = vec2(0.0);
      for (int i = 0; i < 3; i++) {
        // The corner is seen from where this ray's neighbours come from: one point, unless they are parallel to it.
        bool isParallel = ray.directionSteps[0] == vec3(0.0);
        vec3 toEye = isParallel ? point.toEye : normalize(ray.origin - point.corners[i]);
        Incoming incoming = incomingAt(light, point.corners[i]);
        sum += point.hit.weights[i] * lightResponse(incoming, point.cornerNormals[i], toEye, point.material.shininess);
      }
      return sum;
    }
  #endif
  return lightResponse(incomingAt(light, point.position), point.normal, point.toEye, point.material.shininess);
}

// A point's colour, with shadows and without. In the visibility view each light is a share of white.
vec3 lightPoint(SurfacePoint point, Ray ray, vec3 random, out vec3 unshadowed) {
  #ifdef VISIBILITY_VIEW
    vec3 sum = vec3(0.0);
  #else
    vec3 sum = ambientTerm(point.material.surface, ambientColor);
  #endif
  unshadowed = sum;
  for (int index = 0; index < lightCount; index++) {
    Light light = readLight(index);
    #ifdef VISIBILITY_VIEW
      vec3 term = vec3(1.0 / float(lightCount));
    #else
      vec3 term = directTerm(point.material.surface, light.color, responseAt(point, light, ray));
    #endif
    unshadowed += term;
    float reach = light.isLocal ? distance(light.position, point.position) : ENDLESS;
    float spread = light.isLocal ? light.size / reach : light.size;
    bool isShadowed = has(point.material, IS_RECEIVES) && term != vec3(0.0) && point.alpha > 0.0;
    random.z += GOLDEN_TURN;
    vec3 toLight = incomingAt(light, point.position).toLight;
    float visibility = visibilityOf(point, toLight, reach, spread, random, isShadowed);
    sum += isShadowed ? term * visibility : term;
  }
  return sum;
}
