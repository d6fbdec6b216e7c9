// What a shader calls for the shadows that three has no chunk for: those of area lights, of the environment, and of
// see-through casters. Each call returns a luminance. Where shadows have colour, `shadowlabTakeHue` then has the rest.
#ifdef SHADOWLAB_HUE
vec3 shadowlabHue = vec3(1.0);

vec3 shadowlabTakeHue() {
  vec3 hue = shadowlabHue;
  shadowlabHue = vec3(1.0);
  return hue;
}
#endif

// Dims a light's visibility by its see-through casters. A history has that in it already, but for the colour.
float shadowlabApplyTint(float visibility, int channel, bool isPerspective, float intensity) {
  visibility = mix(1.0, visibility, intensity);
#ifdef SHADOWLAB_TINTS
  vec3 tint = mix(vec3(1.0), shadowlabTransmittance(SHADOWLAB_FIRST_TINT + channel, isPerspective), intensity) + 1e-4;
  float luminance = dot(tint, SHADOWLAB_LUMINANCE);
  shadowlabHue = tint / luminance;
  visibility *= mix(min(luminance, 1.0), 1.0, shadowlabConfidence);
#endif
  return visibility;
}

#ifdef SHADOWLAB_AREA_SHADOWS
// `light` is the index in three's `rectAreaLights`, where those that cast come first.
float shadowlabAreaShadow(int light) {
  if (light >= SHADOWLAB_AREA_SHADOWS) return 1.0;
  return shadowlabApplyTint(shadowlabAreaVisibility(light), SHADOWLAB_PLAIN_LIGHTS + light, true, 1.0);
}
#endif

#ifdef SHADOWLAB_ENVIRONMENT
// For the reflections of a smooth surface, as of the last `shadowlabEnvironmentShadow`.
float shadowlabReflectionShadow = 1.0;

float shadowlabEnvironmentShadow() {
  vec3 fromEye = normalize(shadowlabPosition + (shadowlabOrigin - cameraPosition));
  if (isOrthographic) fromEye = -normalize(vec3(viewMatrix[0].z, viewMatrix[1].z, viewMatrix[2].z));
  ShadowlabSkyShadow shadow = shadowlabSkyShadow(fromEye);
#ifdef SHADOWLAB_TINTS
  const int SLOT = SHADOWLAB_FIRST_TINT + SHADOWLAB_PLAIN_LIGHTS + SHADOWLAB_AREA_LIGHTS;
  vec3 absorbed = shadow.strongest * (1.0 - shadowlabTransmittance(SLOT, false));
  shadow.diffuse -= absorbed;
  shadow.luminance = max(shadow.luminance - dot(absorbed, SHADOWLAB_LUMINANCE), 0.0);
#endif
  shadowlabReflectionShadow = shadow.reflection;
  shadowlabHue = (shadow.diffuse + 1e-4) / (shadow.luminance + 1e-4);
  return shadow.luminance;
}
#endif
