import { Frustum, Matrix4, Vector3, WebGLCoordinateSystem } from 'three';
import type { ArrayCamera, Camera, PerspectiveCamera } from 'three';
import type { List } from '../util/list.ts';
import { Signature } from '../util/signature.ts';
import type { OrientedBox } from './oriented-box.ts';
import { castRoughly } from './raycast.ts';
import type { SceneBounds } from './scene-bounds.ts';
import { RaySegment } from './triangle-tree.ts';

/** The grid of rays that finds what the camera looks at. More rays steady the answer, and take longer. */
const COLUMNS = 6;
const ROWS = 5;
/** No hit counts as nearer than this fraction of the mean, so that a held tool does not take all the texels. */
const NEAREST_HIT = 1 / 4;

const clipToWorld = new Matrix4();
const uncrop = new Matrix4();
const segment = new RaySegment();
const point = new Vector3();
/** For each hit: where it is, half the view's width there, and how central it is. */
const HIT_LENGTH = 5;
const hits = new Float64Array(HIT_LENGTH * COLUMNS * ROWS);

/** What a camera sees. A tile of a larger picture counts as that whole picture, so that all its tiles agree. */
export class CameraView {
  /** Rises when the camera has moved or changed its lens. */
  revision = 0;
  readonly position: Vector3 = new Vector3();
  readonly forward: Vector3 = new Vector3();
  readonly frustum: Frustum = new Frustum();
  /** False for a camera with several eyes, which `frustum` does not hold. */
  isSingle = true;
  /** How much half the view's width grows for each unit of distance: 0 without perspective. */
  lensTangent = 0.5;
  /** After `findFocus`: the middle of what is in view, weighted towards what is near, and half the view's width there. */
  readonly focus: Vector3 = new Vector3();
  focusRadius = 0.5;
  /** After `findNearest`: half the view's width at the nearest receiver's bounds. `focusRadius` is never less. */
  nearestRadius = 0.5;
  readonly #worldToClip = new Matrix4();
  /** Half the view's width at a point is this times its clip-space w. */
  #radiusPerW = 0.5;
  #nearDepth = -1;
  readonly #pose = new Signature();
  readonly #focusInputs = new Signature();
  readonly #nearestInputs = new Signature();

  update(anyCamera: Camera): void {
    const eyes = (anyCamera as ArrayCamera).cameras;
    const camera = eyes?.[0] ?? anyCamera;
    this.isSingle = !(eyes?.length > 1);
    const worldToClip = this.#worldToClip.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
    const { view } = camera as PerspectiveCamera;
    if (view?.enabled) {
      uncrop.makeScale(view.width / view.fullWidth, view.height / view.fullHeight, 1);
      uncrop.elements[12] = (2 * view.offsetX + view.width) / view.fullWidth - 1;
      uncrop.elements[13] = 1 - (2 * view.offsetY + view.height) / view.fullHeight;
      worldToClip.premultiply(uncrop);
    }
    const { elements } = worldToClip;
    this.#pose.addAll(elements);
    this.position.setFromMatrixPosition(camera.matrixWorld);
    if (!this.#pose.changed()) return;
    this.revision++;
    this.frustum.setFromProjectionMatrix(worldToClip, camera.coordinateSystem, camera.reversedDepth);
    this.#nearDepth = camera.reversedDepth ? 1 : camera.coordinateSystem === WebGLCoordinateSystem ? -1 : 0;
    this.forward.setFromMatrixColumn(camera.matrixWorld, 2).negate().normalize();
    const across = point.set(elements[0], elements[4], elements[8]).length();
    this.#radiusPerW = 1 / Math.min(across, point.set(elements[1], elements[5], elements[9]).length());
    this.lensTangent = this.#radiusPerW * point.set(elements[3], elements[7], elements[11]).length();
  }

  findNearest({ receivers, revision }: SceneBounds): void {
    if (!this.#hasChanged(this.#nearestInputs, revision)) return;
    let nearestSquared = Infinity;
    for (let i = 0; i < receivers.length; i++) {
      const squared = receivers.at(i).aligned.clampPoint(this.position, point).sub(this.position).lengthSq();
      if (squared < nearestSquared) nearestSquared = squared;
    }
    const isParallel = this.lensTangent === 0;
    this.nearestRadius = isParallel ? this.#radiusPerW : Math.sqrt(nearestSquared) * this.lensTangent;
  }

  /**
   * Casts a few rays to learn how far off the receivers in view are, as Lauritzen, Salvi and Lefohn (2011) do from the
   * depth buffer. With nothing in view, the focus stays as it was.
   */
  findFocus({ receivers, revision }: SceneBounds): void {
    if (!this.#hasChanged(this.#focusInputs, revision)) return;
    const length = this.#castRays(receivers);
    if (length === 0) return;
    let logSum = 0;
    for (let at = 0; at < length; at += HIT_LENGTH) logSum += Math.log(hits[at + 3]);
    const least = NEAREST_HIT * Math.exp((HIT_LENGTH * logSum) / length);
    let weightSum = 0;
    let centralitySum = 0;
    this.focus.set(0, 0, 0);
    for (let at = 0; at < length; at += HIT_LENGTH) {
      const weight = hits[at + 4] / Math.max(hits[at + 3], least);
      centralitySum += hits[at + 4];
      this.focus.addScaledVector(point.fromArray(hits, at), weight);
      weightSum += weight;
    }
    this.focus.x /= weightSum;
    this.focus.y /= weightSum;
    this.focus.z /= weightSum;
    this.focusRadius = centralitySum / weightSum;
  }

  #hasChanged(inputs: Signature, sceneRevision: number): boolean {
    inputs.add(this.revision);
    inputs.add(sceneRevision);
    return inputs.changed();
  }

  /** Fills `hits`, and returns how many numbers it wrote. */
  #castRays(receivers: List<OrientedBox>): number {
    const { origin, direction } = segment.ray;
    const { elements } = this.#worldToClip;
    clipToWorld.copy(this.#worldToClip).invert();
    let length = 0;
    for (let cell = 0; cell < COLUMNS * ROWS; cell++) {
      origin.x = direction.x = (2 * (cell % COLUMNS) + 1) / COLUMNS - 1;
      origin.y = direction.y = (2 * Math.floor(cell / COLUMNS) + 1) / ROWS - 1;
      // People look at the middle of the picture.
      const centrality = (1 - origin.x * origin.x) * (1 - origin.y * origin.y);
      origin.z = this.#nearDepth;
      direction.z = 0.5;
      direction.applyMatrix4(clipToWorld).sub(origin.applyMatrix4(clipToWorld)).normalize();
      segment.end = Infinity;
      for (let i = 0; i < receivers.length; i++) {
        const box = receivers.at(i);
        // Most boxes miss the ray by more than their size.
        const along = point.subVectors(box.center, origin).dot(direction);
        if (point.lengthSq() - along * along < (box.diagonal * box.diagonal) / 4) castRoughly(segment, box);
      }
      const { x, y, z } = point.copy(origin).addScaledVector(direction, segment.end);
      const radius = this.#radiusPerW * (elements[3] * x + elements[7] * y + elements[11] * z + elements[15]);
      if (!(segment.end < Infinity && radius > 0)) continue;
      point.toArray(hits, length);
      hits[length + 3] = radius;
      hits[length + 4] = centrality;
      length += HIT_LENGTH;
    }
    return length;
  }
}
