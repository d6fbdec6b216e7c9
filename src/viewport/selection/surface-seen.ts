import { Ray, Vector3, type Object3D, type WebGLRenderer, type WebGLRenderTarget } from 'three';
import type { ViewCamera } from '../../render/camera.ts';
import type { IdPass, Output } from './id-pass.ts';

export interface PixelTools {
  readonly renderer: WebGLRenderer;
  readonly pass: IdPass;
  /** Of one pixel. */
  readonly target: WebGLRenderTarget;
}

/** The line of sight of a camera that sees one pixel, with an origin level with the camera. */
export function sightOf(camera: ViewCamera): Ray {
  const [near, far] = [-1, 1].map((z) => new Vector3(0, 0, z).applyMatrix4(camera.projectionMatrixInverse));
  const direction = far.sub(near).normalize();
  return new Ray(near.addScaledVector(direction, -near.z / direction.z), direction).applyMatrix4(camera.matrixWorld);
}

/** The nearest surface in a camera's one pixel, in the world. Nothing over the background. */
export function surfaceSeen(
  { renderer, pass, target }: PixelTools,
  roots: readonly Object3D[],
  camera: ViewCamera,
): { readonly point: Vector3; readonly normal: Vector3 } | undefined {
  const read = (output: Output) => {
    const pixel = new Uint8Array(4);
    pass.draw(renderer, target, roots, camera, undefined, output);
    renderer.readRenderTargetPixels(target, 0, 0, 1, 1, pixel);
    return pixel;
  };
  const [x, y, z, alpha] = read('normal');
  if (alpha === 0) return undefined;
  const normal = new Vector3(x, y, z).subScalar(128).transformDirection(camera.matrixWorld);
  const depth = new DataView(read('depth').buffer).getFloat32(0, true);
  const sight = sightOf(camera);
  return {
    point: sight.at(depth / sight.direction.dot(camera.getWorldDirection(new Vector3())), new Vector3()),
    normal,
  };
}
