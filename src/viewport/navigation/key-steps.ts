import { MathUtils, Spherical, Vector3 } from 'three';
import { createCamera, type Pose } from '../../render/camera.ts';
import type { SceneCamera } from '../../scene/schema.ts';
import { halfHeightAtUnitDepth } from '../../scene/space/view.ts';

/** Nearer than this fraction of the target's coordinates, doubles could no longer tell the camera from its target. */
export const CLOSEST_ZOOM = 1e-9;

const ORBIT_STEP = MathUtils.degToRad(5);
/** Of the view's height. */
const PAN_STEP = 0.04;
const ZOOM_STEP = 1.1;

const ARROWS: Partial<Record<string, readonly [right: number, up: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** With what shares their keys, so that Shift does not matter. */
const ZOOMS: Partial<Record<string, number>> = { '+': -1, '=': -1, PageUp: -1, '-': 1, _: 1, PageDown: 1 };

/** Where a key takes the camera, which goes the way that an arrow points. Nothing for a key that is not the view's. */
export function poseAfterKey(camera: SceneCamera, key: string, pans: boolean): Pose | undefined {
  const [arrow, zoom] = [ARROWS[key], ZOOMS[key]];
  const target = new Vector3(...camera.target);
  const offset = new Vector3(...camera.position).sub(target);
  if (zoom) {
    offset.setLength(Math.max(offset.length() * ZOOM_STEP ** zoom, CLOSEST_ZOOM * Math.hypot(1, ...target)));
  } else if (!arrow) {
    return undefined;
  } else if (pans) {
    const height = 2 * offset.length() * halfHeightAtUnitDepth(camera.fov);
    const way = new Vector3(...arrow, 0).applyQuaternion(createCamera(camera, 1).quaternion);
    target.addScaledVector(way, PAN_STEP * height);
  } else {
    const { radius, phi, theta } = new Spherical().setFromVector3(offset);
    const turned = new Spherical(radius, phi - arrow[1] * ORBIT_STEP, theta + arrow[0] * ORBIT_STEP);
    offset.setFromSpherical(turned.makeSafe());
  }
  return { position: offset.add(target).toArray(), target: target.toArray() };
}
