// In place of addEnvironment(): the bake has the sky's diffuse light, with the bounces. The vectors are in the world.
void addBake(inout LightSum sum, Material material, vec4 bake, vec3 normal, vec3 toEye) {
  vec3 albedo = material.diffuse * material.color;
  #if defined(HAS_ENVIRONMENT) && defined(VISIBILITY_VIEW)
    mat2x3 live = environmentShadow();
    addEnvironment(sum, material, normal, toEye, mat2x3(afterBoth(vec3(1.0), live[0], bake.aaa), live[1]));
  #elif defined(HAS_ENVIRONMENT)
    mat2x3 live = environmentShadow();
    vec3 openSky = environmentAround(normal, 1.0);
    vec3 highlight = environmentHighlight(material, normal, toEye);
    sum.unshadowed += albedo * openSky + highlight;
    sum.shadowed += albedo * indirectLight(bake, openSky, openSky * live[0]);
    sum.shadowed += highlight * afterBoth(vec3(1.0), live[1], bake.aaa);
  #elif !defined(VISIBILITY_VIEW)
    sum.shadowed += albedo * bake.rgb;
  #endif
}
