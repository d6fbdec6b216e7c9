import { Box3, Mesh, OrthographicCamera, PerspectiveCamera, Sphere, Vector3, type Object3D } from 'three';
import type { SceneCamera } from '../scene/schema.ts';
import { halfHeightAtUnitDepth, IN_SIGHT, scaledFov } from '../scene/space/view.ts';
import { add, distance, multiply, subtract, type Bounds } from '../math/vector.ts';

export type ViewCamera = PerspectiveCamera | OrthographicCamera;
export type Pose = Pick<SceneCamera, 'position' | 'target'>;

/** Keeps a surface that lies on a fitted plane from being clipped by rounding. */
const CLIP_MARGIN = 0.01;
const FRAMING_MARGIN = 1.05;
/** Between a fitted camera and the nearest thing, as a fraction of the depth of all that it takes in. */
const LEAST_CLEARANCE = 0.2;
const BACKING_STEP = 1.1;
const MOST_BACKING = 1e12;

/** A camera that depends on nothing but the document, so that a saved scene opens to the same pixels. */
export function createCamera({ position, target, fov, projection }: SceneCamera, aspect: number): ViewCamera {
  const top = distance(position, target) * halfHeightAtUnitDepth(fov);
  const camera =
    projection === 'perspective'
      ? new PerspectiveCamera(fov, aspect)
      : new OrthographicCamera(-top * aspect, top * aspect, top, -top);
  // Looking straight down or up, Y gives no "up". This is the limit of a camera that comes from +Z.
  if (position[0] === target[0] && position[2] === target[2]) camera.up.set(0, 0, Math.sign(target[1] - position[1]));
  camera.position.set(...position);
  camera.lookAt(...target);
  camera.updateMatrixWorld();
  return camera;
}

/** A camera that, in a view narrower than `leastAspect`, still shows the whole width of one of that shape. */
export function widened(camera: SceneCamera, aspect: number, leastAspect: number): SceneCamera {
  if (!(aspect > 0 && aspect < leastAspect)) return camera;
  return { ...camera, fov: scaledFov(camera.fov, leastAspect / aspect) };
}

const boxView = new Box3();
const boxWorld = new Box3();
/** What `measure` works on. It outlives the call, since a closure would be made anew in each frame. */
const seen = { camera: undefined as unknown as ViewCamera, nearest: 0, farthest: 0, clearance: 0, sky: 0 };

/** How far a point is from the nearest wall of a box. Negative if it is outside. */
const depthInside = ({ min, max }: Box3, { x, y, z }: Vector3): number =>
  Math.min(x - min.x, y - min.y, z - min.z, max.x - x, max.y - y, max.z - z);

function measure(object: Object3D): void {
  if (!(object instanceof Mesh) || boxWorld.setFromObject(object).isEmpty()) return;
  boxView.copy(boxWorld).applyMatrix4(seen.camera.matrixWorldInverse);
  seen.nearest = Math.min(seen.nearest, -boxView.max.z);
  seen.farthest = Math.max(seen.farthest, -boxView.min.z);
  seen.clearance = Math.min(seen.clearance, boxWorld.distanceToPoint(seen.camera.position));
  // What surrounds the camera and has no part in the shadows is a sky.
  if (object.castShadow || object.receiveShadow) return;
  const room = depthInside(boxWorld, seen.camera.position);
  if (room > 0) seen.sky = Math.min(seen.sky, room);
}

/** Fits the clip planes to the scene's meshes, whatever the unit of length. `focus` is the distance to the target. */
export function fitClipPlanes(camera: ViewCamera, scene: Object3D, focus: number): void {
  seen.camera = camera;
  seen.nearest = seen.farthest = focus;
  seen.clearance = seen.sky = Infinity;
  scene.updateMatrixWorld();
  scene.traverseVisible(measure);
  const { nearest, farthest, clearance } = seen;
  camera.far = farthest * (1 + CLIP_MARGIN);
  if (camera instanceof PerspectiveCamera) {
    // The ground often reaches behind the camera. Still, the near plane's corners can go as far as the closest box.
    const cornerDistanceAtUnitDepth = Math.sqrt(1 + halfHeightAtUnitDepth(camera.fov) ** 2 * (1 + camera.aspect ** 2));
    const floor = Math.min(farthest / 2000, focus / 100);
    camera.near = Math.max(nearest, Math.min(clearance, focus) / cornerDistanceAtUnitDepth, floor) * (1 - CLIP_MARGIN);
  } else {
    // Zooming moves the camera, so a parallel view keeps what is behind it too, short of a sky's outside.
    camera.near = Math.max(nearest - farthest * CLIP_MARGIN, -seen.sky / 2);
  }
  camera.updateProjectionMatrix();
}

/** The pose that fills the view with a box, seen from the same side as now. */
export function framingPose({ position, target, fov }: SceneCamera, aspect: number, box: Box3): Pose {
  const { center, radius } = box.getBoundingSphere(new Sphere());
  const halfAngle = Math.atan(halfHeightAtUnitDepth(fov) * Math.min(aspect, 1));
  const offset = new Vector3(...position).sub(new Vector3(...target));
  if (radius > 0) offset.setLength((FRAMING_MARGIN * radius) / Math.sin(halfAngle));
  return { position: offset.add(center).toArray(), target: center.toArray() };
}

/** The nearest pose that looks the same way and has every point within `fill` of the view. Nothing for a lone point. */
export function fittingPose(
  camera: SceneCamera,
  aspect: number,
  points: readonly Vector3[],
  fill: number,
): Pose | undefined {
  const { matrixWorld, matrixWorldInverse } = createCamera(camera, aspect);
  const pointsView = points.map((point) => point.clone().applyMatrix4(matrixWorldInverse));
  const { min, max } = new Box3().setFromPoints(pointsView);
  const depth = (min.z + max.z) / 2;
  // Along each axis, the two sides of the frustum slide in until they touch. The eye is where they meet.
  const [x, y] = [aspect, 1].map((stretch, axis) => {
    const tangent = fill * stretch * halfHeightAtUnitDepth(camera.fov);
    const slope = camera.projection === 'perspective' ? tangent : 0;
    const support = (sign: number) =>
      pointsView.reduce(
        (most, point) => Math.max(most, sign * point.getComponent(axis) + slope * (point.z - depth)),
        -Infinity,
      );
    const [high, low] = [support(1), support(-1)];
    return { middle: (high - low) / 2, distance: (high + low) / (2 * tangent) };
  });
  // The tip of something that points at the camera fits at any distance, even at none.
  const clear = camera.projection === 'perspective' ? max.z - depth + LEAST_CLEARANCE * (max.z - min.z) : 0;
  const back = Math.max(x.distance, y.distance, clear);
  if (!(back > 0)) return undefined;
  const at = (z: number) => new Vector3(x.middle, y.middle, z).applyMatrix4(matrixWorld).toArray();
  return { position: at(depth + back), target: at(depth) };
}

/** Backs away from the target until the middle of each side of a box is in sight. Nothing if they all are. */
export function revealingPose(camera: SceneCamera, aspect: number, [min, max]: Bounds): Pose | undefined {
  const middle = new Vector3(...min).lerp(new Vector3(...max), 0.5);
  const sides = [min, max].flatMap((end) => end.map((value, axis) => middle.clone().setComponent(axis, value)));
  const shows = (pose: Pose) => {
    const { matrixWorldInverse } = createCamera({ ...camera, ...pose }, aspect);
    return sides.every((point) => {
      const { x, y, z } = point.clone().applyMatrix4(matrixWorldInverse);
      const depth = camera.projection === 'perspective' ? -z : distance(pose.position, pose.target);
      return Math.max(Math.abs(x) / aspect, Math.abs(y)) <= IN_SIGHT * depth * halfHeightAtUnitDepth(camera.fov);
    });
  };
  const offset = subtract(camera.position, camera.target);
  for (let factor = 1; factor < MOST_BACKING; factor *= BACKING_STEP) {
    const pose = { position: add(camera.target, multiply(offset, [factor, factor, factor])), target: camera.target };
    if (shows(pose)) return factor === 1 ? undefined : pose;
  }
  return undefined;
}
