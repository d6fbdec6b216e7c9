import { add, multiply, type Vector } from '../../math/vector.ts';

/** Where something that is let go over the view comes to rest. */
export interface Landing {
  readonly point: Vector;
  /** If it slid down a wall to get there: the level unit direction out of that wall. */
  readonly outwards?: Vector;
}

/** The middle of the base of a box with these sides that has landed, and leans on the wall if there is one. */
export function baseOf({ point, outwards = [0, 0, 0] }: Landing, [width, , depth]: Vector): Vector {
  const reach = (width * Math.abs(outwards[0]) + depth * Math.abs(outwards[2])) / 2;
  return add(point, multiply(outwards, [reach, reach, reach]));
}
