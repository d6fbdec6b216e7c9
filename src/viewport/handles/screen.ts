import { Ray, Vector2, Vector3 } from 'three';
import type { SceneCamera } from '../../scene/schema.ts';
import { distance } from '../../scene/vector.ts';
import { createCamera, type ViewCamera } from '../camera.ts';

/** Lines end this share of the camera's distance from its target in front of it. */
const NEAREST = 1e-3;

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
    this.#camera = createCamera(camera, size.x / size.y);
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

  /** An SVG path through some points, without what is behind the camera. */
  path(points: readonly Vector3[]): string {
    const pixel = (point: Vector3) =>
      this.project(point)
        .toArray()
        .map((value) => value.toFixed(1));
    const crossing = (a: Vector3, b: Vector3) =>
      a.clone().lerp(b, (NEAREST * this.#focus - this.#depthOf(a)) / (this.#depthOf(b) - this.#depthOf(a)));
    const steps = points.map((point, index) => {
      const last = points[index - 1];
      if (!this.isInFront(point)) return last && this.isInFront(last) ? `L${pixel(crossing(last, point))}` : '';
      if (!last) return `M${pixel(point)}`;
      return `${this.isInFront(last) ? '' : `M${pixel(crossing(last, point))}`}L${pixel(point)}`;
    });
    return steps.join('');
  }

  #depthOf(point: Vector3): number {
    return point.clone().sub(this.#camera.position).dot(this.forward);
  }
}
