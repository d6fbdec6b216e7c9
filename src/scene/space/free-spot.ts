import type { BoundsOf } from './extent.ts';
import { groundPlane } from './ground.ts';
import { furniture, SLAB } from './neighbours.ts';
import { foot, longestSide } from './placement.ts';
import { isInView } from './view.ts';
import type { SceneDocument } from '../schema.ts';
import { crosses, distanceToBox, overlap, sidesOf, translated } from '../../math/box.ts';
import { add, type Bounds, type Vector } from '../../math/vector.ts';

/** The rings of the grid that are tried. Beyond them a newcomer would be out of sight. */
const MOST_RINGS = 12;
/** A plane this many times the newcomer's size is a floor, wall or ceiling, and in nobody's way. */
const SCENERY_SIZE = 2;
/** What rises less than this fraction of the newcomer's size, as a rug does, can be stood on. */
const STEP_HEIGHT = 0.05;

const STEPS = Array.from({ length: 2 * MOST_RINGS + 1 }, (_, index) => Math.ceil(index / 2) * (-1) ** index);
/** Ever larger squares round the centre: beside it first, then behind, and last in front. */
const GRID = STEPS.flatMap((z) => STEPS.map((x) => [-x, z])).sort(
  (a, b) => Math.max(...a.map(Math.abs)) - Math.max(...b.map(Math.abs)),
);

/** Where a newcomer is wanted. */
export interface Wish {
  /** Of the view, which should show it. Without one the camera is not heeded. */
  readonly aspect?: number;
  /** Default: the middle of the stage, or if that is out of sight, the ground that the camera looks at. */
  readonly near?: Vector;
}

/** Without a ground, things stand on the first object if it is a slab, and otherwise level with its base. */
function stageMiddle(document: SceneDocument, boundsOf: BoundsOf): Vector {
  const { id, point } = groundPlane(document);
  const first = id === undefined ? furniture(document, boundsOf).at(0)?.box : undefined;
  if (!first) return point;
  const [width, height, depth] = sidesOf(first);
  return add(foot(first), [0, height < SLAB * Math.min(width, depth) ? height : 0, 0]);
}

/** The place round which a free spot is looked for. */
export function searchCentre(document: SceneDocument, boundsOf: BoundsOf, { aspect, near }: Wish = {}): Vector {
  const { camera } = document;
  const middle = stageMiddle(document, boundsOf);
  if (!near && (aspect === undefined || isInView(camera, aspect, middle))) return middle;
  const [x, , z] = near ?? camera.target;
  const { normal } = groundPlane(document);
  return [x, middle[1] - (normal[0] * (x - middle[0]) + normal[2] * (z - middle[2])) / normal[1], z];
}

/** A place on the ground where something `size` wide is clear of the other objects, and if possible can be seen. */
export function freeSpot(document: SceneDocument, size: number, boundsOf: BoundsOf, wish: Wish = {}): Vector {
  const { camera } = document;
  const { aspect } = wish;
  const centre = searchCentre(document, boundsOf, wish);
  const taken = furniture(document, boundsOf).flatMap(({ object, box }) => {
    // What is round the camera is a room or a sky.
    const isHollow = object.geometry.type === 'plane' || distanceToBox(box, camera.position) === 0;
    return isHollow && longestSide(box) > SCENERY_SIZE * size ? [] : [box];
  });
  const room: Bounds = [
    [-size / 2, STEP_HEIGHT * size, -size / 2],
    [size / 2, size, size / 2],
  ];
  let nearest: Vector | undefined;
  for (const [x, z] of GRID) {
    const place = add(centre, [1.1 * size * x, 0, 1.1 * size * z]);
    const needed = translated(room, place);
    if (taken.some((box) => overlap(box, needed))) continue;
    if (aspect === undefined) return place;
    nearest ??= place;
    const middle = add(place, [0, size / 2, 0]);
    const isInSight = isInView(camera, aspect, place) && isInView(camera, aspect, middle);
    if (isInSight && !taken.some((box) => crosses(box, middle, camera.position))) return place;
  }
  // Only something that dwarfs the stage leaves no place, and then its middle is as good as any.
  return nearest ?? centre;
}
