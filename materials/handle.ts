import type { Camera, Light, Object3D } from 'three';
import type { ShadowOptions } from './options.ts';
import { resolveOptions } from './resolve-options.ts';

export interface Shadows {
  /** From 0 to 1. It is 1 when another frame would add nothing, which is always so but for `progressive`. */
  readonly progress: number;
  /**
   * Has `progressive` converge at once, for the next frame of this view in the current target and viewport. With
   * `steps` it goes only as far as that many frames would, and draws no picture.
   */
  converge(scene: Object3D, camera: Camera, steps?: number): void;
  /** Changes the given options and keeps the others. `undefined` returns an option to its default. */
  set(options: Partial<ShadowOptions>): void;
  /** Draws a light's shadow map, as of the last frame, over the viewport. A point light shows six faces. */
  drawMap(light: Light): void;
  /** Frees the maps and the programs, and gives the renderer and its materials back to three. */
  dispose(): void;
}

/** What a renderer's adapter does for the handle. It is given whole, checked options, and no call after `dispose`. */
export interface Adapter extends Omit<Shadows, 'set'> {
  converge(scene: Object3D, camera: Camera, steps: number): void;
  setOptions(options: ShadowOptions): void;
}

const enabledRenderers = new WeakSet<object>();

/** The part of `enableShadows` that is the same for every renderer. `attach` is called once the options are checked. */
export function createHandle(
  renderer: { readonly shadowMap: { enabled: boolean } },
  initialOptions: Partial<ShadowOptions>,
  attach: (options: ShadowOptions) => Adapter,
): Shadows {
  if (enabledRenderers.has(renderer)) {
    throw new Error('shadowlab is already enabled on this renderer. Call dispose() on the earlier one first.');
  }
  let options = resolveOptions(initialOptions);
  let adapter: Adapter | null = attach(options);
  const wasEnabled = renderer.shadowMap.enabled;
  renderer.shadowMap.enabled = true;
  enabledRenderers.add(renderer);

  return {
    get progress() {
      return adapter?.progress ?? 1;
    },
    converge: (scene, camera, steps = Infinity) => adapter?.converge(scene, camera, steps),
    set(changes) {
      options = resolveOptions({ ...options, ...changes });
      adapter?.setOptions(options);
    },
    drawMap: (light) => adapter?.drawMap(light),
    dispose() {
      if (!adapter) return;
      enabledRenderers.delete(renderer);
      renderer.shadowMap.enabled = wasEnabled;
      adapter.dispose();
      adapter = null;
    },
  };
}
