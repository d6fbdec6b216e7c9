// Reads a bake, for the Phong material and the physical one. baked-frame.ts gives the uniforms their values.
//
//   LIGHTMAPPED      a still surface, which reads the atlas. Any other reads the probes.
//   LIGHTMAP_ONLY    `lightmap` holds the direct light too, and no light is evaluated.
//   NO_SHADOW_MAPS   nothing that moves casts a shadow.
//   CASTS_ALL        the shadow maps hold the still casters too.

// Lights are in the order of their slots. An array cannot be empty.
#define BAKED_SLOTS max(NUM_POINT_LIGHTS + NUM_SPOT_LIGHTS + NUM_DIR_LIGHTS + NUM_RECT_AREA_LIGHTS, 1)

#ifdef LIGHTMAPPED
  centroid varying vec4 vLightmapUvs;
  uniform sampler2D lightmap;
  uniform mediump sampler2DArray shadowMasks;
  uniform vec2 lightmapSize;
  uniform bool showsTexels, filtersLightmap;
  uniform float maskLayers[BAKED_SLOTS]; // Negative for a light that moves.

  vec2 atlasUv;

  vec2 sideUv() {
    return gl_FrontFacing ? vLightmapUvs.xy : vLightmapUvs.zw;
  }

  // Indirect light, and in alpha the sky's visibility. It comes before any call of bakedMask().
  vec4 readBake(vec3 normalWorld) {
    atlasUv = sideUv();
    if (!filtersLightmap) atlasUv = (floor(atlasUv * lightmapSize) + 0.5) / lightmapSize;
    return textureLod(lightmap, atlasUv, 0.0);
  }

  vec3 bakedMask(int slot) {
    #ifdef CASTS_ALL
      if (maskLayers[slot] < 0.0) return vec3(1.0);
    #endif
    return textureLod(shadowMasks, vec3(atlasUv, maskLayers[slot]), 0.0).rgb;
  }

  // Lines a pixel wide, dark on light and light on dark. They fade where texels are too small to tell apart.
  vec3 withTexelGrid(vec3 color) {
    if (!showsTexels) return color;
    vec2 texel = sideUv() * lightmapSize;
    vec2 pixel = max(fwidth(texel), 1e-6);
    vec2 lines = saturate(1.0 - (0.5 - abs(fract(texel) - 0.5)) / pixel) * (1.0 - smoothstep(0.2, 0.5, pixel));
    return mix(color, 0.2 * color + vec3(0.0, 0.06, 0.12), max(lines.x, lines.y));
  }
#else
  uniform vec3 probeCube[6];
  uniform vec3 probeMasks[BAKED_SLOTS];
  uniform float probeSky;

  vec4 readBake(vec3 normalWorld) {
    mat3 faces = mat3(
      normalWorld.x > 0.0 ? probeCube[0] : probeCube[1],
      normalWorld.y > 0.0 ? probeCube[2] : probeCube[3],
      normalWorld.z > 0.0 ? probeCube[4] : probeCube[5]
    );
    return vec4(faces * (normalWorld * normalWorld), probeSky);
  }

  #define bakedMask(slot) probeMasks[slot]
  #define withTexelGrid(color) (color)
#endif

// What is left of some light after a baked shadow, when `live` is left of it after the shadow maps. No caster may count
// twice, so the two multiply only if they know different casters.
vec3 afterBoth(vec3 unshadowed, vec3 live, vec3 mask) {
  #ifdef CASTS_ALL
    return min(live, unshadowed * mask);
  #else
    return live * mask;
  #endif
}

// The shadow maps take from the indirect light only what came straight from the sky.
vec3 indirectLight(vec4 bake, vec3 openSky, vec3 liveSky) {
  #ifdef NO_SHADOW_MAPS
    return bake.rgb;
  #else
    vec3 bakedSky = openSky * bake.a;
    vec3 kept = (afterBoth(openSky, liveSky, bake.aaa) + 1e-6) / (bakedSky + 1e-6);
    return bake.rgb - min(bakedSky, bake.rgb) * (1.0 - kept);
  #endif
}
