import { REVISION, type WebGPURenderer } from 'three/webgpu';

const OLDEST_THREE = 186;

/** Throws if this version of three or this renderer can never draw the shadows. */
export function assertSupported(renderer: WebGPURenderer): void {
  if (parseInt(REVISION) < OLDEST_THREE) {
    throw new Error(`shadowlab/webgpu needs three 0.${OLDEST_THREE} or later, but found r${REVISION}.`);
  }
  if (renderer?.isWebGPURenderer !== true) {
    throw new Error('shadowlab/webgpu needs a WebGPURenderer. For a WebGLRenderer, import from "shadowlab".');
  }
}
