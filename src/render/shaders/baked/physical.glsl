// Goes after three's lighting functions, and has its loops, which take the lights slot by slot, apply the bake.
vec4 bake;
vec3 openSky; // Before the library shadows it.
vec3 unshadowedColor;
int bakedSlot = 0;

vec3 afterNextMask(vec3 unshadowed, vec3 live) {
  int slot = bakedSlot++;
  return live == vec3(0.0) ? live : afterBoth(unshadowed, live, bakedMask(slot));
}

#define getPointLightInfo(from, at, light) getPointLightInfo(from, at, light); unshadowedColor = light.color
#define getSpotLightInfo(from, at, light) getSpotLightInfo(from, at, light); unshadowedColor = light.color
#define getDirectionalLightInfo(from, light) getDirectionalLightInfo(from, light); unshadowedColor = light.color

#undef RE_Direct
#define RE_Direct(light, position, normal, toEye, coatNormal, material, sum) \
  light.color = afterNextMask(unshadowedColor, light.color); \
  if (light.color != vec3(0.0)) RE_Direct_Physical(light, position, normal, toEye, coatNormal, material, sum)

#undef RE_Direct_RectArea
#define RE_Direct_RectArea(light, position, normal, toEye, coatNormal, material, sum) \
  unshadowedColor = rectAreaLights[bakedSlot - NUM_POINT_LIGHTS - NUM_SPOT_LIGHTS - NUM_DIR_LIGHTS].color; \
  light.color = afterNextMask(unshadowedColor, light.color); \
  RE_Direct_RectArea_Physical(light, position, normal, toEye, coatNormal, material, sum)

// Where the sky is hidden, a surface reflects the bounced light in its place, as if that came evenly from all round.
vec3 bakedReflection(vec3 radiance, vec3 skyIrradiance) {
  vec3 kept = bake.aaa;
  #ifdef CASTS_ALL
    // The library has dimmed `radiance` by the still casters already.
    kept = min(kept * (openSky + 1e-6) / (skyIrradiance + 1e-6), 1.0);
  #endif
  vec3 bounced = max(bake.rgb - environmentColor * openSky / PI * bake.a, 0.0);
  return INDIRECT(radiance * kept) + bounced;
}

#undef RE_IndirectSpecular
#define RE_IndirectSpecular(radiance, skyIrradiance, coatRadiance, position, normal, toEye, coatNormal, material, sum) \
  RE_IndirectSpecular_Physical( \
    bakedReflection(radiance, skyIrradiance), \
    PI * (indirectLight(bake, environmentColor * openSky / PI, environmentColor * skyIrradiance / PI) \
      + ambientLightColor), \
    bakedReflection(coatRadiance, skyIrradiance), \
    position, normal, toEye, coatNormal, material, sum \
  )
