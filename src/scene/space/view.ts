import { MathUtils, Matrix4, Vector3 } from 'three';
import type { SceneCamera } from '../schema.ts';
import { distance, type Vector } from '../../math/vector.ts';

/** How far from the view's middle to its edge a point counts as in sight. The rest lies under bars and tools. */
export const IN_SIGHT = 0.8;

export const halfHeightAtUnitDepth = (fov: number): number => Math.tan(MathUtils.degToRad(fov / 2));

/** The field of view that shows `factor` times the height. */
export const scaledFov = (fov: number, factor: number): number =>
  2 * MathUtils.radToDeg(Math.atan(factor * halfHeightAtUnitDepth(fov)));

/** The camera's right, up and back in the world. */
export function cameraAxes({ position, target }: SceneCamera): [Vector3, Vector3, Vector3] {
  const axes: [Vector3, Vector3, Vector3] = [new Vector3(), new Vector3(), new Vector3()];
  new Matrix4().lookAt(new Vector3(...position), new Vector3(...target), new Vector3(0, 1, 0)).extractBasis(...axes);
  return axes;
}

/** The length that the view spans from top to bottom at a point's depth. Negative behind the camera. */
export function viewHeightAt(camera: SceneCamera, point: Vector): number {
  const depth =
    camera.projection === 'perspective'
      ? new Vector3(...camera.position).sub(new Vector3(...point)).dot(cameraAxes(camera)[2])
      : distance(camera.position, camera.target);
  return 2 * depth * halfHeightAtUnitDepth(camera.fov);
}

export function isInView(camera: SceneCamera, aspect: number, point: Vector): boolean {
  const [right, up] = cameraAxes(camera);
  const offset = new Vector3(...point).sub(new Vector3(...camera.position));
  const reach = Math.max(Math.abs(offset.dot(right)) / aspect, Math.abs(offset.dot(up)));
  return reach <= (IN_SIGHT * viewHeightAt(camera, point)) / 2;
}
