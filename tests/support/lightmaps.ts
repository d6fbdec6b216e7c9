import type { Lightmaps } from '../../src/model/lightmaps.ts';

/** An atlas of two texels, one over the other, for code that does not look into it. */
export const TINY_LIGHTMAPS: Lightmaps = {
  width: 1,
  height: 2,
  texelsPerUnit: 1,
  direct: Float32Array.of(1, 0, 0, 0, 0, 0),
  indirect: Float32Array.of(0, 0, 0, 0, 0.5, 4),
  skyVisibility: Uint8Array.of(0, 255),
  shadowMasks: new Map(),
  uvs: new Map(),
  probes: {
    origin: [0, 0, 0],
    spacing: [1, 1, 1],
    counts: [1, 1, 1],
    indirect: new Float32Array(18),
    skyVisibility: Uint8Array.of(255),
    shadowMasks: new Map(),
  },
};
