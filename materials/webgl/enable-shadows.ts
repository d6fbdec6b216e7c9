import type { WebGLRenderer } from 'three';
import { createHandle, type Adapter, type Shadows } from '../handle.ts';
import type { ShadowOptions } from '../options.ts';
import { Pipeline } from './pipeline.ts';
import { assertSupported } from './support.ts';

/**
 * Takes over the shadows of everything that this renderer draws. Lights and meshes keep using `castShadow` and
 * `receiveShadow`. A light's size is `userData.radius` (point, spot) or `userData.angularDiameter` (directional).
 * A light takes as many cascades as its scene needs, unless `userData.cascades` gives a directional one a number.
 */
export function enableShadows(renderer: WebGLRenderer, initialOptions: Partial<ShadowOptions> = {}): Shadows {
  assertSupported(renderer);
  return createHandle(renderer, initialOptions, (options) => attach(renderer, options));
}

function attach(renderer: WebGLRenderer, options: ShadowOptions): Adapter {
  const { render, compile, renderBufferDirect, domElement } = renderer;
  const plain = { render, renderBufferDirect };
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
  domElement.addEventListener('webglcontextlost', onContextLost);

  return {
    get progress() {
      return pipeline.progress;
    },
    converge: (scene, camera, steps) => currentPipeline().converge(scene, camera, steps),
    setOptions: (changed) => pipeline.setOptions((options = changed)),
    drawMap: (light) => pipeline.drawMap(light),
    dispose() {
      disposed = true;
      domElement.removeEventListener('webglcontextlost', onContextLost);
      if (renderer.render === overrides.render) renderer.render = render;
      if (renderer.compile === overrides.compile) renderer.compile = compile;
      if (renderer.renderBufferDirect === overrides.renderBufferDirect)
        renderer.renderBufferDirect = renderBufferDirect;
      pipeline.dispose();
    },
  };
}
