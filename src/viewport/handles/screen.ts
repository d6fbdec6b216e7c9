import { Ray, Vector2, Vector3 } from 'three';
import type { SceneCamera } from '../../scene/schema.ts';
import { distance } from '../../math/vector.ts';
import type { ViewCamera } from '../../render/camera.ts';
import { createViewedCamera } from '../navigation/viewed-camera.ts';

/** The near plane for lines, as a fraction of the camera's distance from its target. */
const NEAREST = 1e-3;
/** How many pixels beyond the view lines go on, so that a small shape across its edge stays whole. */
const MARGIN = 300;

/** The part of a segment where a linear function is not negative. */
function cut<Point extends { clone(): Point; lerp(to: Point, t: number): Point }>(
  ends: Point[],
  clearance: (point: Point) => number,
): Point[] | undefined {
  const [first, second] = ends.map(clearance);
  if (first < 0 && second < 0) return undefined;
  return ends.map((end) => (clearance(end) < 0 ? ends[0].clone().lerp(ends[1], first / (first - second)) : end));
}

/** Converts between the world and the view's pixels, which count from the top left. */
export class Screen {
  readonly size: Vector2;
  /** The way that the camera looks. */
  readonly forward: Vector3;
  readonly #camera: ViewCamera;
  readonly #focus: number;
  readonly #parallel: boolean;

  constructor(camera: SceneCamera, size: Vector2) {
    this.size = size;
    this.#camera = createViewedCamera(camera, size.x / size.y);
    this.#focus = distance(camera.position, camera.target);
    this.#parallel = camera.projection === 'orthographic';
    this.forward = this.#camera.getWorldDirection(new Vector3());
  }

  isInFront(point: Vector3): boolean {
    return this.#parallel || this.#depthOf(point) > NEAREST * this.#focus;
  }

  /** A point behind the camera lands far outside the view, on its own side. */
  project(point: Vector3): Vector2 {
    const view = point.clone().applyMatrix4(this.#camera.matrixWorldInverse);
    if (!this.isInFront(point)) view.z = -NEAREST * this.#focus;
    const { x, y } = view.applyMatrix4(this.#camera.projectionMatrix);
    return new Vector2((1 + x) / 2, (1 - y) / 2).multiply(this.size);
  }

  /** The point under `pixel` that is as deep as `like`, or as the camera's target if `like` is behind the camera. */
  unproject(pixel: Vector2, like: Vector3): Vector3 {
    const z = this.isInFront(like) ? -this.#depthOf(like) : -this.#focus;
    const unit = new Vector3(1, 1, z).applyMatrix4(this.#camera.projectionMatrix);
    const at = pixel.clone().divide(this.size);
    return new Vector3((2 * at.x - 1) / unit.x, (1 - 2 * at.y) / unit.y, z).applyMatrix4(this.#camera.matrixWorld);
  }

  /** The direction in which the camera sees a point. */
  sightOf(point: Vector3): Vector3 {
    return this.#parallel ? this.forward.clone() : point.clone().sub(this.#camera.position).normalize();
  }

  /** Where the line of sight through a pixel meets a plane. Nothing if it looks along the plane, or away from it. */
  onPlane(pixel: Vector2, point: Vector3, normal: Vector3): Vector3 | undefined {
    const origin = this.unproject(pixel, point);
    const sight = new Ray(origin, this.sightOf(origin));
    const hit = sight.at(point.clone().sub(origin).dot(normal) / sight.direction.dot(normal), new Vector3());
    return Number.isFinite(hit.length()) && this.isInFront(hit) ? hit : undefined;
  }

  /** The length that one pixel spans at a point's depth. */
  pixelSize(point: Vector3): number {
    return this.unproject(new Vector2(0, 0), point).distanceTo(this.unproject(new Vector2(0, 1), point));
  }

  /** The unit direction on the screen of a direction in the world, at a point. */
  bearing(point: Vector3, direction: Vector3): Vector2 {
    const ahead = point.clone().addScaledVector(direction, this.pixelSize(point));
    return this.project(ahead).sub(this.project(point)).normalize();
  }

  /** An SVG path through some points. It is cut off near the view's edge, since long dashed lines stall the page. */
  path(points: readonly Vector3[]): string {
    const text = ({ x, y }: Vector2) => `${x.toFixed(1)},${y.toFixed(1)}`;
    let [path, pen] = ['', ''];
    for (let at = 1; at < points.length; at++) {
      const ends = this.#segment(points[at - 1], points[at])?.map(text);
      if (!ends) continue;
      path += `${ends[0] === pen ? '' : `M${ends[0]}`}L${ends[1]}`;
      pen = ends[1];
    }
    return path;
  }

  #segment(from: Vector3, to: Vector3): Vector2[] | undefined {
    const inFront = this.#parallel ? [from, to] : cut([from, to], (end) => this.#depthOf(end) - NEAREST * this.#focus);
    let ends = inFront?.map((end) => this.project(end));
    for (const axis of ['x', 'y'] as const) {
      ends &&= cut(ends, (end) => end[axis] + MARGIN);
      ends &&= cut(ends, (end) => this.size[axis] + MARGIN - end[axis]);
    }
    return ends;
  }

  #depthOf(point: Vector3): number {
    return point.clone().sub(this.#camera.position).dot(this.forward);
  }
}
