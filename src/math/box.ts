import { add, multiply, subtract, type Bounds, type Vector } from './vector.ts';

const AXIS_INDICES = [0, 1, 2];

export const sidesOf = ([min, max]: Bounds): Vector => subtract(max, min);
export const centreOf = ([min, max]: Bounds): Vector => multiply(add(min, max), [0.5, 0.5, 0.5]);
export const translated = ([min, max]: Bounds, offset: Vector): Bounds => [add(min, offset), add(max, offset)];
export const padded = ([min, max]: Bounds, margin: Vector): Bounds => [subtract(min, margin), add(max, margin)];

/** Boxes that only touch count too. */
export const overlap = (a: Bounds, b: Bounds): boolean =>
  AXIS_INDICES.every((axis) => a[0][axis] <= b[1][axis] && b[0][axis] <= a[1][axis]);

/** Zero for a point inside. */
export const distanceToBox = ([min, max]: Bounds, point: Vector): number =>
  Math.hypot(...point.map((value, axis) => Math.max(min[axis] - value, value - max[axis], 0)));

/** Whether the segment between two points passes through a box. */
export function crosses([min, max]: Bounds, from: Vector, to: Vector): boolean {
  const spans = subtract(to, from).map((run, axis) => [min, max].map((side) => (side[axis] - from[axis]) / run));
  const enters = Math.max(0, ...spans.map((span) => Math.min(...span)));
  return enters <= Math.min(1, ...spans.map((span) => Math.max(...span)));
}
