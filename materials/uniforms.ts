import { Vector3, type IUniform, type Texture } from 'three';
import type { ShadowOptions } from './options.ts';

/** The vec4s of one light in `shadowlabLights`: a header, then one for each of six views. */
export const HEADER_VECTORS = 3;
export const LIGHT_VECTORS: number = HEADER_VECTORS + 6;

/** The side of an edge map, in tiles. */
export const EDGE_TILES = 64;

/** Each cascade's sphere is this many times as wide as the last, and this share of its radius ahead of the camera. */
export const CASCADE_RATIO = 3;
export const CASCADE_LEAD = 0.6;

/** The layout of the lights and of the edge map, for the shaders that write and read them. */
export const LAYOUT_DEFINES: string = `#define SHADOWLAB_HEADER ${HEADER_VECTORS}
#define SHADOWLAB_STRIDE ${LIGHT_VECTORS}
#define SHADOWLAB_RATIO ${CASCADE_RATIO}.0
#define SHADOWLAB_LEAD ${CASCADE_LEAD}
#define SHADOWLAB_WIDE_CONE 8.0
#define SHADOWLAB_EDGE_TILES ${EDGE_TILES}.0
`;

/** A class of its own, so that V8 overwrites the number in place. In a plain `{ value }` each write allocates. */
export class FloatUniform {
  value = 0.5;
}

/** One set for each renderer, shared by every patched material. */
export type ShadowUniforms = {
  shadowlabDepths: IUniform<Texture | null>;
  shadowlabEdges: IUniform<Texture | null>;
  shadowlabLights: IUniform<Float32Array>;
  shadowlabOrigin: IUniform<Vector3>;
  shadowlabTexel: IUniform<number>;
  shadowlabLayers: IUniform<number>;
} & Record<string, IUniform>;

export function createUniforms(): ShadowUniforms {
  return {
    shadowlabDepths: { value: null },
    shadowlabEdges: { value: null },
    shadowlabLights: { value: new Float32Array(4 * LIGHT_VECTORS) },
    shadowlabOrigin: { value: new Vector3() },
    shadowlabTexel: new FloatUniform(),
    shadowlabLayers: { value: 1 },
  };
}

/** Gives each option a float uniform: `filterRadius` is `shadowlabFilterRadius`. */
export function writeOptions(uniforms: ShadowUniforms, options: ShadowOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (typeof value === 'string') continue;
    const uniform = (uniforms[`shadowlab${name[0].toUpperCase()}${name.slice(1)}`] ??= { value: 0 });
    uniform.value = Number(value);
  }
}
