import { DataArrayTexture, DataTexture, DataUtils, HalfFloatType, LinearFilter, RGBAFormat, type Texture } from 'three';
import type { Lightmaps } from '../../model/lightmaps.ts';

const LARGEST_HALF = 65504;

const bilinear = (texture: Texture): Texture =>
  Object.assign(texture, { minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true });

/** Lightmaps on the GPU. Each texture is made when it is first asked for. */
export class LightmapTextures {
  readonly lightmaps: Lightmaps;
  #total: Texture | undefined;
  #indirect: Texture | undefined;
  #masks: Texture | undefined;

  constructor(lightmaps: Lightmaps) {
    this.lightmaps = lightmaps;
  }

  /** Direct and indirect light together. */
  get total(): Texture {
    return (this.#total ??= this.#indirectWith(this.lightmaps.direct));
  }

  /** Its alpha is the sky's visibility. */
  get indirect(): Texture {
    return (this.#indirect ??= this.#indirectWith(undefined));
  }

  /** A layer for each light, in the order of `shadowMasks`. */
  get masks(): Texture {
    if (this.#masks) return this.#masks;
    const { width, height, shadowMasks } = this.lightmaps;
    const layers = Math.max(shadowMasks.size, 1);
    const texels = new Uint8Array(4 * width * height * layers);
    let to = 0;
    for (const mask of shadowMasks.values()) {
      for (let from = 0; from < mask.length; from += 3, to += 4) {
        for (let channel = 0; channel < 3; channel++) texels[to + channel] = mask[from + channel];
      }
    }
    return (this.#masks = bilinear(new DataArrayTexture(texels, width, height, layers)));
  }

  dispose(): void {
    for (const texture of [this.#total, this.#indirect, this.#masks]) texture?.dispose();
    this.#total = this.#indirect = this.#masks = undefined;
  }

  #indirectWith(direct: Float32Array | undefined): Texture {
    const { width, height, indirect, skyVisibility } = this.lightmaps;
    const texels = new Uint16Array(4 * width * height);
    for (let texel = 0; texel < width * height; texel++) {
      for (let channel = 0; channel < 3; channel++) {
        const light = indirect[3 * texel + channel] + (direct?.[3 * texel + channel] ?? 0);
        texels[4 * texel + channel] = DataUtils.toHalfFloat(Math.min(light, LARGEST_HALF));
      }
      texels[4 * texel + 3] = DataUtils.toHalfFloat(skyVisibility[texel] / 255);
    }
    return bilinear(new DataTexture(texels, width, height, RGBAFormat, HalfFloatType));
  }
}
