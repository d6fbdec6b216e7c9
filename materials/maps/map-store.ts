import type { LightMaps } from '../cache/light-maps.ts';
import { warnOnce } from '../util/warn.ts';
import type { MapTextures } from './map-job.ts';
import type { MapPainter } from './map-painter.ts';

/** 1 GiB of depth. Drivers refuse a single texture that is much larger, or lose the context over it. */
const MOST_TEXELS = 2 ** 28;
const SMALLEST_MAP = 16;

/** Keeps a map array that holds some lights' maps, as large as is wanted or as the device allows. */
export class MapStore {
  array: MapTextures | null = null;
  readonly #painter: MapPainter;
  /** Lowered when the device runs out of memory. */
  #mostTexels = MOST_TEXELS;

  constructor(painter: MapPainter) {
    this.#painter = painter;
  }

  /** The size of map that these lights can have. */
  sizeFor(lights: readonly LightMaps[], wanted: number, hasFarSides: boolean): number {
    const layers = Math.max(this.#assignLayers(lights, hasFarSides), 1) * (hasFarSides ? 2 : 1);
    const affordable = Math.max(Math.floor(Math.sqrt(this.#mostTexels / layers)), SMALLEST_MAP);
    return Math.min(wanted, affordable, this.#painter.largestSize);
  }

  /** Gives each light its run of layers. False if they cannot have this size, and so must be fitted to a smaller one. */
  allocate(lights: readonly LightMaps[], size: number, hasFarSides: boolean): boolean {
    if (this.sizeFor(lights, size, hasFarSides) < size) return false;
    const layers = Math.max(this.#assignLayers(lights, hasFarSides), 1);
    let firstTintLayer = layers;
    for (let i = lights.length - 1; i >= 0 && lights[i].opacity === 'see-through'; i--) {
      if (lights[i].firstLayer >= 0) firstTintLayer = lights[i].firstLayer;
    }
    const { array } = this;
    const hasLayers = array?.layers === layers && array.firstTintLayer === firstTintLayer;
    if (hasLayers && array.size === size && array.hasFarSides === hasFarSides) return true;
    this.release();
    this.#painter.borrowRenderer();
    for (let i = 0; i < lights.length; i++) lights[i].forget();
    this.array = this.#painter.createArray({ size, layers, hasFarSides, firstTintLayer });
    if (this.array.isAllocated) return true;
    this.release();
    this.#mostTexels = (size * size * layers * (hasFarSides ? 2 : 1)) / 4;
    if (size > SMALLEST_MAP) return false;
    warnOnce('this device has no memory for shadow maps.');
    for (let i = 0; i < lights.length; i++) lights[i].firstLayer = -1;
    return true;
  }

  /** Frees the textures. The next `allocate` makes them again. */
  release(): void {
    this.array?.dispose();
    this.array = null;
  }

  /** Returns how many layers are in use. */
  #assignLayers(lights: readonly LightMaps[], hasFarSides: boolean): number {
    const { mostLayers } = this.#painter;
    let layers = 0;
    for (let i = 0; i < lights.length; i++) {
      const maps = lights[i];
      const needed = maps.faceLayers + maps.cascadeLayers;
      const fits = (layers + needed) * (hasFarSides ? 2 : 1) <= mostLayers;
      if (!fits) warnOnce(`this device holds ${mostLayers} shadow maps, so the last lights cast no shadows.`);
      if (maps.firstLayer !== (fits ? layers : -1)) maps.forget();
      maps.firstLayer = fits ? layers : -1;
      if (fits) layers += needed;
    }
    return layers;
  }
}
