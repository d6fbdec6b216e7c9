import type { Camera, Light, Object3D, WebGLRenderer } from 'three';
import type { ShadowOptions } from '../options.ts';
import { Pipeline } from './pipeline.ts';
import { resolveOptions } from '../resolve-options.ts';
import { assertSupported } from './support.ts';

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

const enabledRenderers = new WeakSet<WebGLRenderer>();

/**
 * Takes over the shadows of everything that this renderer draws. Lights and meshes keep using `castShadow` and
 * `receiveShadow`. A light's size is `userData.radius` (point, spot) or `userData.angularDiameter` (directional).
 * A light takes as many cascades as its scene needs, unless `userData.cascades` gives a directional one a number.
 */
export function enableShadows(renderer: WebGLRenderer, initialOptions: Partial<ShadowOptions> = {}): Shadows {
  assertSupported(renderer);
  if (enabledRenderers.has(renderer)) {
    throw new Error('shadowlab is already enabled on this renderer. Call dispose() on the earlier one first.');
  }
  let options = resolveOptions(initialOptions);
  const { render, compile, renderBufferDirect, domElement } = renderer;
  const plain = { render, renderBufferDirect };
  const wasEnabled = renderer.shadowMap.enabled;
  let pipeline = new Pipeline(renderer, plain, options);
  let disposed = false;

  const onContextLost = (): void => pipeline.dispose();
  // three builds its parts anew for a restored context. Asked for each frame, since the app may hear of it first.
  const currentPipeline = (): Pipeline => {
    if (pipeline.shadowMap !== renderer.shadowMap) pipeline = new Pipeline(renderer, plain, options);
    return pipeline;
  };

  // Whoever wraps these later may still call them after dispose(), so they then pass straight through.
  const overrides: Pick<WebGLRenderer, 'render' | 'compile' | 'renderBufferDirect'> = {
    render(scene, camera) {
      if (disposed) render.call(renderer, scene, camera);
      else currentPipeline().render(scene, camera);
    },
    compile(scene, camera, targetScene) {
      const run = () => compile.call(renderer, scene, camera, targetScene);
      return disposed ? run() : currentPipeline().compile(scene, targetScene ?? scene, camera, run);
    },
    renderBufferDirect(camera, scene, geometry, material, object, group) {
      if (disposed) renderBufferDirect.call(renderer, camera, scene, geometry, material, object, group);
      else pipeline.draw(camera, scene, geometry, material, object, group);
    },
  };
  Object.assign(renderer, overrides);
  renderer.shadowMap.enabled = true;
  enabledRenderers.add(renderer);
  domElement.addEventListener('webglcontextlost', onContextLost);

  return {
    get progress() {
      return disposed ? 1 : pipeline.progress;
    },
    converge(scene, camera, steps = Infinity) {
      if (!disposed) currentPipeline().converge(scene, camera, steps);
    },
    set(changes) {
      options = resolveOptions({ ...options, ...changes });
      pipeline.setOptions(options);
    },
    drawMap: (light) => pipeline.drawMap(light),
    dispose() {
      if (disposed) return;
      disposed = true;
      enabledRenderers.delete(renderer);
      domElement.removeEventListener('webglcontextlost', onContextLost);
      if (renderer.render === overrides.render) renderer.render = render;
      if (renderer.compile === overrides.compile) renderer.compile = compile;
      if (renderer.renderBufferDirect === overrides.renderBufferDirect)
        renderer.renderBufferDirect = renderBufferDirect;
      renderer.shadowMap.enabled = wasEnabled;
      pipeline.dispose();
    },
  };
}
