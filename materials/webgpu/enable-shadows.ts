import type { WebGPURenderer } from 'three/webgpu';
import { createHandle, type Adapter, type Shadows } from '../handle.ts';
import type { ShadowOptions } from '../options.ts';
import { override } from './override.ts';
import { Pipeline } from './pipeline.ts';
import { Receivers } from './receive/receivers.ts';
import { assertSupported } from './support.ts';

/**
 * Takes over the shadows of everything that this renderer draws. Lights and meshes keep using `castShadow` and
 * `receiveShadow`. A light's size is `userData.radius` (point, spot) or `userData.angularDiameter` (directional).
 * A light takes as many cascades as its scene needs, unless `userData.cascades` gives a directional one a number.
 */
export function enableShadows(renderer: WebGPURenderer, initialOptions: Partial<ShadowOptions> = {}): Shadows {
  assertSupported(renderer);
  return createHandle(renderer, initialOptions, (options) => attach(renderer, options));
}

function attach(renderer: WebGPURenderer, options: ShadowOptions): Adapter {
  const pipeline = new Pipeline(renderer, renderer.render, options, (scene, features, emitters) =>
    receivers.layoutOf(scene).update(features, emitters, pipeline.uniforms),
  );
  const receivers: Receivers = new Receivers(renderer, pipeline.uniforms);
  let disposed = false;
  const undos = [
    override(renderer, 'render', () => (scene, camera) => pipeline.render(scene, camera)),
    override(renderer, 'compileAsync', (plain) => async (object, camera, scene, ...rest) => {
      if (!renderer.hasInitialized()) await renderer.init();
      // The shaders depend on what the maps turn out to be.
      if (!disposed) pipeline.update(scene ?? object, camera, 0);
      return plain(object, camera, scene, ...rest);
    }),
  ];

  return {
    get progress() {
      return pipeline.progress;
    },
    converge: (scene, camera, steps) => pipeline.converge(scene, camera, steps),
    setOptions: (changed) => pipeline.setOptions(changed),
    drawMap: (light) => pipeline.drawMap(light),
    dispose() {
      disposed = true;
      for (const undo of undos) undo();
      receivers.dispose();
      pipeline.dispose();
    },
  };
}
