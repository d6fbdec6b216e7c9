#include <color_pars_fragment>
#include <normal_pars_fragment>

// The normal of the side that faces the eye.
vec3 shadingNormal() {
  #ifdef FLAT_SHADED
    // Each derivative is normalised first, or their product could underflow in a very small scene.
    return normalize(cross(normalize(dFdx(vViewPosition)), normalize(dFdy(vViewPosition))));
  #else
    return normalize(gl_FrontFacing ? vNormal : -vNormal);
  #endif
}

#ifdef LIT_PER_VERTEX
  #define DIFFUSE(slot) (gl_FrontFacing ? VERTEX_RESPONSE(slot, FRONT_DIFFUSE) : VERTEX_RESPONSE(slot, BACK_DIFFUSE))
  #define RESPONSE(light, slot) vec2(DIFFUSE(slot), VERTEX_RESPONSE(slot, HIGHLIGHT))
#else
  #define RESPONSE(light, slot) responseAt(fromThree(light), -vViewPosition, normalView)
#endif

#if defined(NO_SHADOW_MAPS)
  #define VISIBILITY(slot, live) bakedMask(slot)
#elif defined(BAKED)
  #define VISIBILITY(slot, live) afterBoth(vec3(1.0), withHue(live), bakedMask(slot))
#else
  #define VISIBILITY(slot, live) withHue(live)
#endif

#define ADD_THREE_LIGHT(light, slot, visibility) \
  ADD_LIGHT(sum, material, fromThree(light), RESPONSE(light, slot), receiveShadow, VISIBILITY(slot, visibility))

// three keeps each class of light in an array of its own, and its shadow calls need constant indices. Every light must
// cast shadows, as those of a document do.
LightSum sumLights(Material material, vec3 normalView) {
  LightSum sum = startLightSum(material, ambientLightColor);
  vec3 normalWorld = normalView * mat3(viewMatrix);
  #ifdef BAKED
    vec4 bake = readBake(normalWorld);
  #endif
  prepareShadows();

  #pragma unroll_loop_start
  for (int i = 0; i < NUM_POINT_LIGHTS; i++) {
    ADD_THREE_LIGHT(pointLights[ i ], UNROLLED_LOOP_INDEX, getPointShadow(
      pointShadowMap[ i ], pointLightShadows[ i ].shadowMapSize, pointLightShadows[ i ].shadowIntensity,
      pointLightShadows[ i ].shadowBias, pointLightShadows[ i ].shadowRadius, vPointShadowCoord[ i ],
      pointLightShadows[ i ].shadowCameraNear, pointLightShadows[ i ].shadowCameraFar
    ))
  }
  #pragma unroll_loop_end

  #pragma unroll_loop_start
  for (int i = 0; i < NUM_SPOT_LIGHTS; i++) {
    ADD_THREE_LIGHT(spotLights[ i ], FIRST_SPOT_SLOT + UNROLLED_LOOP_INDEX, getShadow(
      spotShadowMap[ i ], spotLightShadows[ i ].shadowMapSize, spotLightShadows[ i ].shadowIntensity,
      spotLightShadows[ i ].shadowBias, spotLightShadows[ i ].shadowRadius, vSpotLightCoord[ i ]
    ))
  }
  #pragma unroll_loop_end

  #pragma unroll_loop_start
  for (int i = 0; i < NUM_DIR_LIGHTS; i++) {
    ADD_THREE_LIGHT(directionalLights[ i ], FIRST_DIRECTIONAL_SLOT + UNROLLED_LOOP_INDEX, getShadow(
      directionalShadowMap[ i ], directionalLightShadows[ i ].shadowMapSize,
      directionalLightShadows[ i ].shadowIntensity, directionalLightShadows[ i ].shadowBias,
      directionalLightShadows[ i ].shadowRadius, vDirectionalShadowCoord[ i ]
    ))
  }
  #pragma unroll_loop_end

  #pragma unroll_loop_start
  for (int i = 0; i < NUM_RECT_AREA_LIGHTS; i++) {
    ADD_THREE_LIGHT(rectAreaLights[ i ], FIRST_AREA_SLOT + UNROLLED_LOOP_INDEX, AREA_SHADOW(UNROLLED_LOOP_INDEX))
  }
  #pragma unroll_loop_end

  vec3 toEyeWorld = toEyeFrom(-vViewPosition) * mat3(viewMatrix);
  #if defined(BAKED)
    addBake(sum, material, bake, normalWorld, toEyeWorld);
  #elif defined(HAS_ENVIRONMENT)
    addEnvironment(sum, material, normalWorld, toEyeWorld, environmentShadow());
  #endif
  return sum;
}

void main() {
  Material material = surfaceMaterial;
  #ifdef USE_COLOR
    material.color *= vColor.rgb;
  #endif
  #ifdef USE_COLOR_ALPHA
    material.opacity *= vColor.a;
  #endif
  vec3 normalView = shadingNormal();
  #ifdef HAS_MAPS
    UvFootprint at = UvFootprint(vSurfaceUv, dFdx(vSurfaceUv), dFdy(vSurfaceUv));
    mat3 frame = tangentFrame(normalView, -dFdx(vViewPosition), -dFdy(vViewPosition), reliefUv(at.dx), reliefUv(at.dy));
    float coverage = applyMaps(material, normalView, frame, at, toEyeFrom(-vViewPosition));
  #endif
  #ifdef HAS_COVERAGE_MAP
    if (coverage < material.coverageCutoff) discard;
  #endif

  #ifdef LIGHTMAP_ONLY
    LightSum sum = startLightSum(material, ambientLightColor);
    sum.shadowed += material.diffuse * material.color * readBake(vec3(0.0)).rgb;
  #else
    LightSum sum = sumLights(material, normalView);
  #endif
  #ifdef BAKED
    sum.shadowed = withTexelGrid(sum.shadowed);
  #endif

  #if defined(VISIBILITY_VIEW)
    gl_FragColor = vec4(sum.shadowed, 1.0);
  #elif defined(CATCHES_SHADOWS)
    gl_FragColor = vec4(vec3(0.0), material.opacity * shadowCatcherAlpha(sum));
  #elif defined(CASCADE_VIEW)
    gl_FragColor = vec4(toDisplay(tintByCascade(sum.shadowed)), material.opacity);
  #else
    gl_FragColor = vec4(toDisplay(sum.shadowed), material.opacity);
  #endif
}
