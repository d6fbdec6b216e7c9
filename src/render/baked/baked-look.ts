import type { Texture } from 'three';

/** The uniforms of `shaders/baked/baked-light.glsl`. */
export interface BakedUniforms {
  readonly lightmap: Texture | null;
  readonly shadowMasks: Texture | null;
  readonly lightmapSize: readonly number[];
  readonly showsTexels: boolean;
  readonly filtersLightmap: boolean;
  readonly maskLayers: readonly number[];
  readonly probeCube: readonly number[];
  readonly probeMasks: readonly number[];
  readonly probeSky: number;
}

/** How a part takes its light from a bake. `shaders/baked/baked-light.glsl` explains the defines. */
export interface BakedLook {
  readonly defines: readonly string[];
  readonly uniforms: BakedUniforms;
}

/** That of a part which takes nothing from a bake. */
export const LIVE: BakedLook = {
  defines: [],
  uniforms: {
    lightmap: null,
    shadowMasks: null,
    lightmapSize: [1, 1],
    showsTexels: false,
    filtersLightmap: true,
    maskLayers: [],
    probeCube: [],
    probeMasks: [],
    probeSky: 1,
  },
};
