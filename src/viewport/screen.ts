import { Vector2, Vector3 } from 'three';
import type { SceneCamera } from '../scene/schema.ts';
import { distance, type Vector } from '../scene/vector.ts';
import { createCamera, type ViewCamera } from './camera.ts';

/** Converts between the scene and the view, whose points run from (0, 0) at the top left to (1, 1). */
export class Screen {
  readonly #camera: ViewCamera;
  readonly #focus: number;
  readonly #parallel: boolean;

  constructor(camera: SceneCamera, aspect: number) {
    this.#camera = createCamera(camera, aspect);
    this.#focus = distance(camera.position, camera.target);
    this.#parallel = camera.projection === 'orthographic';
  }

  /** A point behind the camera lands far outside the view, on its own side. */
  project(point: Vector): Vector2 {
    const view = this.#toView(point);
    if (!this.#isInFront(view)) view.z = -this.#focus * 1e-6;
    const { x, y } = view.applyMatrix4(this.#camera.projectionMatrix);
    return new Vector2((1 + x) / 2, (1 - y) / 2);
  }

  /** The point under `at` that is as deep as `like`, or as the camera's target if `like` is behind the camera. */
  unproject(at: Vector2, like: Vector): Vector {
    const view = this.#toView(like);
    const z = this.#isInFront(view) ? view.z : -this.#focus;
    const unit = new Vector3(1, 1, z).applyMatrix4(this.#camera.projectionMatrix);
    return view
      .set((2 * at.x - 1) / unit.x, (1 - 2 * at.y) / unit.y, z)
      .applyMatrix4(this.#camera.matrixWorld)
      .toArray();
  }

  #toView(point: Vector): Vector3 {
    return new Vector3(...point).applyMatrix4(this.#camera.matrixWorldInverse);
  }

  #isInFront(view: Vector3): boolean {
    return this.#parallel || view.z < 0;
  }
}
