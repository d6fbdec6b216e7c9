import { REVISION, type WebGLRenderer } from 'three';
import { assertInternals } from './three-internals.ts';

const OLDEST_THREE = 186;

/** Throws if this version of three, this renderer or this device can never draw the shadows. */
export function assertSupported(renderer: WebGLRenderer): void {
  if (parseInt(REVISION) < OLDEST_THREE) {
    throw new Error(`shadowlab needs three 0.${OLDEST_THREE} or later, but found r${REVISION}.`);
  }
  if (typeof renderer?.renderBufferDirect !== 'function') {
    throw new Error('shadowlab needs a WebGLRenderer. For a WebGPURenderer, import from "shadowlab/webgpu".');
  }
  if (renderer.capabilities.precision !== 'highp') {
    throw new Error(`shadowlab needs a renderer with precision "highp", not "${renderer.capabilities.precision}".`);
  }
  const { extensions } = renderer;
  if (!extensions.has('EXT_color_buffer_float') && !extensions.has('EXT_color_buffer_half_float')) {
    throw new Error('shadowlab needs a device that can draw into half-float textures.');
  }
  assertInternals(renderer);
}
