import { MathUtils, OrthographicCamera, PerspectiveCamera, type Camera, type Matrix4 } from 'three';
import type { LightFit } from '../fit/light-fit.ts';
import type { ShadowView } from '../fit/shadow-view.ts';

function flipZ({ elements }: Matrix4): void {
  for (let i = 2; i < 16; i += 4) elements[i] = -elements[i];
}

function setPerspective(camera: PerspectiveCamera, fit: LightFit, { width, centerX, centerY }: ShadowView): void {
  const { elements } = camera.projectionMatrix;
  elements[8] = (2 * centerX) / width;
  elements[9] = (2 * centerY) / width;
  // Depth is 1 - unit / z, so nothing is clipped at `far`.
  elements[10] = elements[11] = -1;
  elements[14] = -2 * fit.unit;
  camera.near = fit.unit;
  camera.far = fit.unit / Math.min(fit.lowestCaster, fit.lowestReceiver);
  camera.fov = 2 * MathUtils.RAD2DEG * Math.atan(width / 2);
}

function setParallel(camera: OrthographicCamera, fit: LightFit, { width, centerX, centerY }: ShadowView): void {
  const { elements } = camera.projectionMatrix;
  elements[10] = -2 / fit.unit;
  elements[12] = (-2 * centerX) / width;
  elements[13] = (-2 * centerY) / width;
  elements[14] = 2 * fit.baseDepth - 1;
  elements[15] = 1;
  camera.left = centerX - width / 2;
  camera.right = centerX + width / 2;
  camera.bottom = centerY - width / 2;
  camera.top = centerY + width / 2;
  camera.near = -fit.baseDepth * fit.unit;
  camera.far = camera.near + fit.unit;
}

/** The cameras that draw the maps. They are whole ones, since `onBeforeShadow` is given them. */
export class ShadowCameras {
  /** Two of each: three keeps the projection and the clipping planes that it has uploaded until it meets another. */
  readonly #cameras = [0, 1].flatMap(() => [new PerspectiveCamera(), new OrthographicCamera()]);
  /** The camera of the latest draw. */
  lastDrawn: Camera | null = null;

  /** With `keepsFurthest` depth is reversed, so that the same test keeps the furthest surface. */
  aim(fit: LightFit, view: ShadowView, keepsFurthest: boolean): Camera {
    const first = fit.isPerspective ? 0 : 1;
    const camera = this.#cameras[this.#cameras[first] === this.lastDrawn ? first + 2 : first];
    // Light space looks along +z, and a three camera along -z.
    flipZ(camera.matrixWorldInverse.copy(view.worldToView));
    camera.matrix.copy(camera.matrixWorld.copy(camera.matrixWorldInverse).invert());
    camera.position.setFromMatrixPosition(camera.matrixWorld);
    camera.quaternion.setFromRotationMatrix(camera.matrixWorld);
    const { elements } = camera.projectionMatrix;
    // Not `fill`, for which V8 allocates a new array.
    for (let i = 0; i < 16; i++) elements[i] = 0;
    elements[0] = elements[5] = 2 / view.width;
    if (camera instanceof PerspectiveCamera) setPerspective(camera, fit, view);
    else setParallel(camera, fit, view);
    if (keepsFurthest) flipZ(camera.projectionMatrix);
    camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert();
    return camera;
  }
}
