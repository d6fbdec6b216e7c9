import type { WebGPURenderer } from 'three/webgpu';
import { createHandle, type Adapter, type Shadows } from '../handle.ts';
import type { ShadowOptions } from '../options.ts';
import { assertSupported } from './support.ts';

/**
 * Takes over the shadows of everything that this renderer draws. Lights and meshes keep using `castShadow` and
 * `receiveShadow`. A light's size is `userData.radius` (point, spot) or `userData.angularDiameter` (directional).
 * A light takes as many cascades as its scene needs, unless `userData.cascades` gives a directional one a number.
 */
export function enableShadows(renderer: WebGPURenderer, initialOptions: Partial<ShadowOptions> = {}): Shadows {
  assertSupported(renderer);
  return createHandle(renderer, initialOptions, attach);
}

function attach(): Adapter {
  throw new Error('shadowlab/webgpu draws no shadows yet.');
}
