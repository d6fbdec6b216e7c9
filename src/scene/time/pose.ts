// Where an item's motions have taken it at a time. Nothing here allocates, since it runs in every frame.
import { Euler, MathUtils, Quaternion, Vector3, type Matrix4 } from 'three';
import type { BoundsOf } from '../space/extent.ts';
import type { Key, Motion, MotionOf } from '../schema/motion.ts';
import { foot } from '../space/placement.ts';
import { isLight, type SceneItem } from '../tree.ts';
import type { Vector } from '../../math/vector.ts';

const EASINGS: Readonly<Record<Key['easing'], (t: number) => number>> = {
  linear: (t) => t,
  smooth: (t) => t * t * (3 - 2 * t),
  in: (t) => t * t,
  out: (t) => t * (2 - t),
  hold: () => 0,
};

const [centre, step, next] = [new Vector3(), new Vector3(), new Vector3()];
const motionRotation = new Quaternion();
const euler = new Euler();

const setFromDegrees = (into: Quaternion, angles: Vector3): Quaternion =>
  into.setFromEuler(euler.setFromVector3(angles.multiplyScalar(MathUtils.DEG2RAD)));

const blend = (from: Vector, to: Vector, t: number): Vector3 => step.fromArray(from).lerp(next.fromArray(to), t);

/** The moment among the keys that a time stands for. A loop runs from 0 to the last key. */
function keyTime({ keys, loop }: MotionOf<'keyframes'>, time: number): number {
  const end = keys.length > 0 ? keys[keys.length - 1].time : 0;
  if (loop === 'once' || end === 0 || (time >= 0 && time <= end)) return time;
  return loop === 'repeat' ? MathUtils.euclideanModulo(time, end) : MathUtils.pingpong(time, end);
}

/** The index of the last key that is not after a moment, or of the first key. */
export function keyBefore(keys: readonly Key[], moment: number): number {
  let index = 0;
  while (index + 1 < keys.length && keys[index + 1].time <= moment) index++;
  return index;
}

/** How much of the way between two keys is done at a moment. */
export function easedFraction(from: Key, to: Key, moment: number): number {
  if (moment <= from.time || to.time <= from.time) return 0;
  return EASINGS[from.easing]((moment - from.time) / (to.time - from.time));
}

/** An item in its parent's space, as of the last call of `at`. */
export class ItemPose {
  readonly position: Vector3 = new Vector3();
  readonly rotation: Quaternion = new Quaternion();
  readonly scale: Vector3 = new Vector3(1, 1, 1);
  /** Of a light. */
  readonly target: Vector3 = new Vector3();
  readonly #item: SceneItem;
  /** What the item rotates about, in its own space. A model's origin may be far away, so it uses its base. */
  readonly #anchor = new Vector3();

  constructor(item: SceneItem, boundsOf: BoundsOf) {
    this.#item = item;
    if (!isLight(item) && item.geometry.type === 'model') this.#anchor.fromArray(foot(boundsOf(item.geometry.src)));
  }

  at(time: number): this {
    const item = this.#item;
    this.position.fromArray(item.position);
    if (isLight(item)) {
      this.target.fromArray(item.target);
    } else {
      setFromDegrees(this.rotation, step.fromArray(item.rotation));
      this.scale.fromArray(item.scale);
    }
    // While the motions apply, `position` is that of the anchor.
    this.position.add(this.#toAnchor());
    for (let index = 0; index < item.motions.length; index++) this.#apply(item.motions[index], time);
    this.position.sub(this.#toAnchor());
    return this;
  }

  toMatrix(matrix: Matrix4): Matrix4 {
    return matrix.compose(this.position, this.rotation, this.scale);
  }

  #toAnchor(): Vector3 {
    return step.copy(this.#anchor).multiply(this.scale).applyQuaternion(this.rotation);
  }

  #apply(motion: Motion, time: number): void {
    if (motion.type === 'scroll') return;
    if (motion.type === 'keyframes') return this.#followKeys(motion, time);
    const cycle = 2 * Math.PI * (time / motion.period + motion.phase / 360);
    const angle = motion.type === 'swing' ? MathUtils.degToRad(motion.angle) * Math.sin(cycle) : cycle;
    if (step.fromArray(motion.axis).lengthSq() === 0) return;
    motionRotation.setFromAxisAngle(step.normalize(), angle);
    if (motion.type === 'spin') centre.copy(this.position);
    else centre.fromArray(motion.type === 'orbit' ? motion.center : motion.pivot);

    this.target.sub(this.position);
    this.position.sub(centre).applyQuaternion(motionRotation).add(centre);
    if (motion.type !== 'orbit' || motion.turns) {
      this.target.applyQuaternion(motionRotation);
      this.rotation.premultiply(motionRotation);
    }
    this.target.add(this.position);
  }

  #followKeys(motion: MotionOf<'keyframes'>, time: number): void {
    const { keys } = motion;
    if (keys.length === 0) return;
    const moment = keyTime(motion, time);
    const index = keyBefore(keys, moment);
    const from = keys[index];
    const to = keys[index + 1] ?? from;
    const t = easedFraction(from, to, moment);
    this.position.add(blend(from.position, to.position, t));
    this.target.add(blend(from.target, to.target, t));
    // Angle by angle, so that two keys can be whole revolutions apart.
    this.rotation.premultiply(setFromDegrees(motionRotation, blend(from.rotation, to.rotation, t)));
    this.scale.multiply(blend(from.scale, to.scale, t));
  }
}
