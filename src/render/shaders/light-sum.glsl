// Sums the lights at a point, in linear light. A renderer declares `lightCount` first, and then runs ADD_LIGHT for
// each light: the ray tracer in a true loop, and the raster view in three's unrolled ones.

struct LightSum {
  vec3 shadowed;
  vec3 unshadowed;
};

#ifdef VISIBILITY_VIEW
  // Each light is an equal fraction of white, so the sum is the mean visibility.
  LightSum startLightSum(Material material, vec3 ambientColor) {
    return LightSum(vec3(0.0), vec3(0.0));
  }

  vec3 unshadowedTerm(Material material, Light light, vec2 response) {
    return vec3(1.0 / max(float(lightCount), 1.0));
  }

  vec3 shownVisibility(vec3 visibility) {
    return vec3(luminance(visibility));
  }
#else
  LightSum startLightSum(Material material, vec3 ambientColor) {
    vec3 ambient = ambientTerm(material, ambientColor);
    return LightSum(ambient, ambient);
  }

  vec3 unshadowedTerm(Material material, Light light, vec2 response) {
    return directTerm(material, light, response);
  }

  vec3 shownVisibility(vec3 visibility) {
    return visibility;
  }
#endif

// A macro, so that `visibility`, which is most of a pixel's cost, is evaluated only where it can change the pixel.
#define ADD_TERM(sum, unshadowedLight, receivesShadows, visibility) { \
  vec3 term = unshadowedLight; \
  sum.unshadowed += term; \
  if (receivesShadows && term != vec3(0.0)) term *= shownVisibility(visibility); \
  sum.shadowed += term; \
}

#define ADD_LIGHT(sum, material, light, response, receivesShadows, visibility) \
  ADD_TERM(sum, unshadowedTerm(material, light, response), receivesShadows, visibility)

#ifdef HAS_ENVIRONMENT
  vec3 environmentHighlight(Material material, vec3 normal, vec3 toEye) {
    vec3 reflected = environmentAround(reflect(-toEye, normal), material.shininess);
    return reflected * (material.specular * lobeArea(material.shininess));
  }

  // The vectors are in the world. `visibility` is that of the diffuse term (0) and of the highlight (1).
  void addEnvironment(inout LightSum sum, Material material, vec3 normal, vec3 toEye, mat2x3 visibility) {
    vec3 diffuse = environmentAround(normal, 1.0);
    #ifdef VISIBILITY_VIEW
      // This view has the environment only if it has no light.
      sum.unshadowed += 1.0;
      sum.shadowed += luminance(diffuse * visibility[0]) / max(luminance(diffuse), 1e-20);
    #else
      diffuse *= material.diffuse * material.color;
      vec3 highlight = environmentHighlight(material, normal, toEye);
      sum.unshadowed += diffuse + highlight;
      sum.shadowed += diffuse * visibility[0] + highlight * visibility[1];
    #endif
  }

  const mat2x3 OPEN_SKY = mat2x3(vec3(1.0), vec3(1.0));
#endif

// How much black it takes to dim the unshadowed surface to the shadowed one: differential rendering, as in Debevec
// 1998, "Rendering Synthetic Objects into Real Scenes". Pictures are layered in sRGB, so the ratio is taken there.
float shadowCatcherAlpha(LightSum sum) {
  vec2 grey = encodeSrgb(vec3(luminance(sum.shadowed), luminance(sum.unshadowed), 0.0)).xy;
  return grey.y > 0.0 ? 1.0 - grey.x / grey.y : 0.0;
}
