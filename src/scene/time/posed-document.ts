import { Euler, MathUtils, Matrix4, Vector3 } from 'three';
import { updateItems, type Edit, type ItemChanges } from '../edits/update.ts';
import type { BoundsOf } from '../space/extent.ts';
import { keysOf, type KeyAddress } from './keys.ts';
import { travels } from './moving.ts';
import { ItemPose } from './pose.ts';
import type { SceneDocument, SceneLight, SceneObject } from '../schema.ts';
import type { Key } from '../schema/motion.ts';
import { anglesOf, transformed } from '../edits/transforms.ts';
import { findItem, isLight, itemsOf, type SceneItem } from '../tree.ts';
import { AXES, tidy, type Vector } from '../../math/vector.ts';
import { localMatrix, transformPoint } from '../space/world.ts';

/** A document at a time, and the way back for an edit that was made by looking at it. */
export interface Posed {
  /** Each item is stored where its motions have taken it. */
  readonly document: SceneDocument;
  /** Turns an edit of that document into the edit of the stored one that looks the same at that time. */
  readonly toStored: (edit: Edit) => Edit;
}

/** Motions take a stored point to its posed place by an affine map, so four samples give its inverse. */
function solve(place: (stored: Vector) => Vector3, wanted: Vector): Vector {
  const origin = place([0, 0, 0]);
  const [x, y, z] = AXES.map((axis) => place(axis).sub(origin));
  return tidy(transformPoint(wanted, new Matrix4().makeBasis(x, y, z).setPosition(origin).invert()));
}

const rotationOf = ({ rotation }: Pick<SceneObject, 'rotation'>) =>
  localMatrix({ position: [0, 0, 0], rotation, scale: [1, 1, 1] });

/** `scale`, grown as `from` has to `to`. */
function rescaled(scale: Vector, from: SceneObject, to: SceneObject): Vector {
  const [x, y, z] = scale.map((size, axis) => size * (to.scale[axis] / from.scale[axis] || 1));
  return tidy([x, y, z]);
}

/** With `selected`, a key at that time, the edits of its item go into that key, and leave the rest of its path alone. */
export function posedAt(stored: SceneDocument, time: number, boundsOf: BoundsOf, selected?: KeyAddress): Posed {
  const poseOf = (item: SceneItem) => new ItemPose(item, boundsOf).at(time);

  function posedFields(item: SceneItem): ItemChanges {
    const { position, rotation, scale, target } = poseOf(item);
    if (isLight(item)) return { position: position.toArray(), target: target.toArray() };
    const angles = new Vector3().setFromEuler(new Euler().setFromQuaternion(rotation));
    const degrees = angles.multiplyScalar(MathUtils.RAD2DEG).toArray();
    return { position: position.toArray(), rotation: degrees, scale: scale.toArray() };
  }

  function storedLight(light: SceneLight, wanted: SceneLight): ItemChanges {
    const position = solve((each) => poseOf({ ...light, position: each }).position, wanted.position);
    const target = solve((each) => poseOf({ ...light, position, target: each }).target, wanted.target);
    return { ...wanted, position, target };
  }

  function storedObject(object: SceneObject, posed: SceneObject, wanted: SceneObject): ItemChanges {
    const storedRotation = rotationOf(object).multiply(rotationOf(posed).invert()).multiply(rotationOf(wanted));
    const rotated = {
      ...object,
      ...transformed(object, storedRotation.multiply(rotationOf(object).invert()), boundsOf),
    } as SceneObject;
    const rotation = wanted.rotation === posed.rotation ? object.rotation : rotated.rotation;
    const shaped = { ...object, rotation, scale: rescaled(object.scale, posed, wanted) };
    return { ...shaped, position: solve((position) => poseOf({ ...shaped, position }).position, wanted.position) };
  }

  function storedKey(item: SceneItem, posed: SceneItem, wanted: SceneItem, { motion, index }: KeyAddress): ItemChanges {
    const keys = keysOf(item, motion)!;
    const motionsWith = (own: Key[]) => item.motions.map((each, at) => (at === motion ? { ...each, keys: own } : each));
    const poseWith = (only: Key) => poseOf({ ...item, motions: motionsWith([only]) });
    const key = { ...keys[index] };
    if (!isLight(wanted) && !isLight(posed)) {
      key.scale = rescaled(key.scale, posed, wanted);
      if (wanted.rotation !== posed.rotation) {
        // The key turns what the motions before it have made, and those after it turn the result.
        const earlier = poseOf({ ...item, motions: item.motions.slice(0, motion) }).rotation;
        const before = new Matrix4().makeRotationFromQuaternion(earlier);
        const turn = before.clone().multiply(rotationOf(posed).invert()).multiply(rotationOf(wanted));
        key.rotation = anglesOf(rotationOf(key).multiply(turn).multiply(before.invert()), key.rotation);
      }
    }
    key.position = solve((position) => poseWith({ ...key, position }).position, wanted.position);
    if (isLight(wanted)) key.target = solve((target) => poseWith({ ...key, target }).target, wanted.target);
    const motions = motionsWith(keys.with(index, key));
    // A key holds no size of a light, so that goes to the light itself.
    return isLight(item) ? { ...wanted, position: item.position, target: item.target, motions } : { motions };
  }

  const travellers = itemsOf(stored).filter(travels);
  if (travellers.length === 0) return { document: stored, toStored: (edit) => edit };
  const pose = updateItems(travellers, posedFields);

  const toStored = (edit: Edit) => (document: SceneDocument) => {
    const before = pose(document);
    const after = edit(before);
    const changed = itemsOf(after).filter((item) => item !== findItem(before, item.id));
    return updateItems(changed, (item) => {
      const [posed, wanted] = [findItem(before, item.id)!, findItem(after, item.id)!];
      if (!travels(item)) return wanted;
      if (item.id === selected?.id) return storedKey(item, posed, wanted, selected);
      if (isLight(item)) return storedLight(item, wanted as SceneLight);
      return storedObject(item, posed as SceneObject, wanted as SceneObject);
    })(document);
  };
  return { document: pose(stored), toStored };
}
