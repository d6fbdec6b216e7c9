import { Matrix4, type Camera } from 'three/webgpu';
import type { MapJob } from '../../maps/map-job.ts';
import { ShadowCameras } from '../../maps/shadow-camera.ts';
import type { BorrowedRenderer } from './borrowed-renderer.ts';

const toClipSpace = new Matrix4();
const keepProjection = (): void => {};

/** The shadow cameras, for the renderer's own clip space. A map's first row is its bottom on both back ends. */
export class MapCameras {
  readonly #cameras = new ShadowCameras();
  readonly #renderer: BorrowedRenderer;

  constructor(renderer: BorrowedRenderer) {
    this.#renderer = renderer;
  }

  aim({ fit, view }: MapJob, keepsFurthest: boolean): Camera {
    const { renderer, storesTopFirst } = this.#renderer;
    const camera = this.#cameras.aim(fit, view, keepsFurthest);
    // three would work these out again from the camera's fields, which only come near them.
    Object.assign(camera, { matrixWorldAutoUpdate: false, updateProjectionMatrix: keepProjection });
    toClipSpace.makeScale(1, storesTopFirst ? -1 : 1, 1);
    if (storesTopFirst || renderer.reversedDepthBuffer) toClipSpace.elements[10] = toClipSpace.elements[14] = 0.5;
    camera.projectionMatrixInverse.copy(camera.projectionMatrix.premultiply(toClipSpace)).invert();
    return camera;
  }
}
