import { Euler, MathUtils, Matrix4, Quaternion, Vector3 } from 'three';
import { updateItems, type Edit, type ItemChanges } from './update.ts';
import { exactSupport, middleOf, type BoundsOf, type VerticesOf } from '../space/extent.ts';
import { groundPlane } from '../space/ground.ts';
import type { Transform } from '../space/placement.ts';
import type { SceneDocument } from '../schema.ts';
import { ancestorsOf, findItems, isLight, outermost, targetId, type SceneItem } from '../tree.ts';
import { dot, multiply, rotate, subtract, tidy, type Vector } from '../../math/vector.ts';
import { intoGroup, localMatrix, parentMatrix, transformPoint } from '../space/world.ts';

const IDENTITY = new Matrix4().elements;
const ROUNDING = 1e-12;

const onlyMoves = ({ elements }: Matrix4) =>
  elements.slice(0, 12).every((value, at) => Math.abs(value - IDENTITY[at]) < ROUNDING);

/** Of the two sets of Euler angles for a rotation, the nearer to `before`: a heading of 120° stays [0, 120, 0]. */
export function anglesOf(rotationMatrix: Matrix4, before: Vector): Vector {
  const euler = new Euler().setFromQuaternion(new Quaternion().setFromRotationMatrix(rotationMatrix).normalize());
  const [x, y, z] = [euler.x, euler.y, euler.z].map(MathUtils.radToDeg);
  const near = (angle: number, axis: number) => angle + 360 * Math.round((before[axis] - angle) / 360);
  const [first, second] = [
    [x, y, z],
    [x + 180, 180 - y, z + 180],
  ].map((angles) => angles.map(near));
  const travel = (angles: number[]) => angles.reduce((sum, angle, axis) => sum + Math.abs(angle - before[axis]), 0);
  const [a, b, c] = (travel(first) <= travel(second) ? first : second).map((angle) => Number(angle.toFixed(10)) + 0);
  return [a, b, c];
}

/** Works on the object's axes and not its whole matrix, so that a scale keeps its signs and may be zero. */
function rotationAndScale({ rotation, scale }: Transform, change: Matrix4): Omit<Transform, 'position'> {
  if (onlyMoves(change)) return { rotation, scale };
  const axes = change.clone().multiply(localMatrix({ position: [0, 0, 0], rotation, scale: [1, 1, 1] }));
  const stretch = new Vector3().setFromMatrixScale(axes);
  if (axes.determinant() < 0) stretch.x *= -1;
  const rotationMatrix = axes.scale(new Vector3(1, 1, 1).divide(stretch));
  return {
    rotation: rotationMatrix.elements.every(Number.isFinite) ? anglesOf(rotationMatrix, rotation) : rotation,
    scale: tidy(multiply(scale, stretch.toArray())),
  };
}

/**
 * An item's fields after a change that is stated in its parent's space. A transform cannot hold the shear that an
 * uneven scale gives a rotated object, so that is left out, about the object's middle: its origin may be far away.
 */
export function transformed(item: SceneItem, change: Matrix4, boundsOf: BoundsOf): ItemChanges {
  if (change.elements.every((value, at) => Math.abs(value - IDENTITY[at]) < Number.EPSILON)) return {};
  const move = (point: Vector) => tidy(transformPoint(point, change));
  if (isLight(item)) return { position: move(item.position), target: move(item.target) };
  const { rotation, scale } = rotationAndScale(item, change);
  const middle = middleOf(item.geometry, boundsOf);
  const place = transformPoint(transformPoint(middle, localMatrix(item)), change);
  return { position: tidy(subtract(place, rotate(multiply(middle, scale), rotation))), rotation, scale };
}

function inParentSpace(document: SceneDocument, item: SceneItem, change: Matrix4): Matrix4 {
  return intoGroup(document, item.parent)?.multiply(change).multiply(parentMatrix(document, item)) ?? new Matrix4();
}

/**
 * Applies a change, stated in the world, to a selection. A light's id stands for its position and its target together,
 * and the id of its target for the target alone. Whatever a selected group holds moves once, with the group.
 */
export function transformItems(ids: readonly string[], change: Matrix4, boundsOf: BoundsOf): Edit {
  return (document) => {
    const selected = new Set(ids);
    const free = findItems(document, ids).filter(
      (item) => !ancestorsOf(document, item).some(({ id }) => selected.has(id)),
    );
    return updateItems(free, (item) => {
      const changes = transformed(item, inParentSpace(document, item, change), boundsOf);
      const onlyTarget = !selected.has(item.id) && selected.has(targetId(item.id));
      return onlyTarget ? { ...changes, position: item.position } : changes;
    })(document);
  };
}

/** Lowers or raises each object or group until its lowest point touches the ground. Lights stay where they are. */
export function dropToGround(ids: readonly string[], verticesOf: VerticesOf): Edit {
  return (document) => {
    const { id: groundId, point, normal } = groundPlane(document);
    const down = multiply(normal, [-1, -1, -1]);
    const objects = outermost(document, ids).filter((item) => !isLight(item) && item.id !== groundId);
    return updateItems(objects, (item) => {
      const lift = (dot(point, normal) + exactSupport(document, item.id, down, verticesOf)) / normal[1];
      if (!Number.isFinite(lift) || Math.abs(lift) < ROUNDING) return {};
      const change = inParentSpace(document, item, new Matrix4().makeTranslation(0, lift, 0));
      return { position: tidy(transformPoint(item.position, change)) };
    })(document);
  };
}
