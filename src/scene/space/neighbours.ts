import { worldBounds, type BoundsOf } from './extent.ts';
import { groundPlane } from './ground.ts';
import { longestSide } from './placement.ts';
import { viewHeightAt } from './view.ts';
import type { SceneDocument, SceneObject } from '../schema.ts';
import { isGroup, isShown } from '../tree.ts';
import { distanceToBox, sidesOf } from '../../math/box.ts';
import type { Bounds, Vector } from '../../math/vector.ts';

/** An object with its box in the world. */
export interface Boxed {
  readonly object: SceneObject;
  readonly box: Bounds;
}

/** How many of the nearest objects have a say in a newcomer's size. */
const NEIGHBOURS = 5;
/** Sizes as fractions of the view's height. What is larger than `scenery`, or a slab over `wall`, sets no scale. */
const IN_VIEW = { least: 0.08, alone: 0.3, wall: 0.5, scenery: 1.25 };
/** A slab is thinner than this fraction of its width. */
export const SLAB = 0.1;
/** Of the top that a newcomer stands on. */
const SHARE_OF_TOP = 0.4;

/** Whether an object is a wall, a floor, a room or a sky, where the view is `view` high. */
export function isScenery({ object, box }: Boxed, view: number): boolean {
  const [long, middle, short] = sidesOf(box).toSorted((a, b) => b - a);
  const isSlab = object.geometry.type !== 'model' && short < SLAB * middle;
  return long > view * (isSlab ? IN_VIEW.wall : IN_VIEW.scenery);
}

/** A model's longest side. A primitive is often a beam or a shelf, whose length would overstate it. */
function statureOf({ object, box }: Boxed): number {
  const [width, height, depth] = sidesOf(box);
  return object.geometry.type === 'model' ? longestSide(box) : Math.max(height, Math.min(width, depth));
}

/** Every object that has a shape, but for the ground. */
export function furniture(document: SceneDocument, boundsOf: BoundsOf): Boxed[] {
  const { id } = groundPlane(document);
  return document.objects
    .filter((object) => !isGroup(object) && object.id !== id)
    .map((object) => ({ object, box: worldBounds(document, [object.id], boundsOf)! }));
}

/**
 * A longest side that suits a place: that of the middle one of the objects nearest to it, and small enough for the
 * top that it stands on. Walls, floors and skies do not count. With no neighbour the view decides.
 */
export function sizeAt(document: SceneDocument, place: Vector, boundsOf: BoundsOf): number {
  const { camera } = document;
  const view = Math.abs(viewHeightAt(camera, place)) || viewHeightAt(camera, camera.target);
  const slack = 0.01 * view;
  const shown = furniture(document, boundsOf).filter(({ object }) => isShown(document, object));
  const sizes = shown
    .filter((each) => !isScenery(each, view) && each.box[1][1] > place[1] + slack)
    .sort((a, b) => distanceToBox(a.box, place) - distanceToBox(b.box, place))
    .slice(0, NEIGHBOURS)
    .map(statureOf)
    .sort((a, b) => a - b);
  const usual = sizes[Math.floor((sizes.length - 1) / 2)] ?? IN_VIEW.alone * view;
  const isRaised = place[1] > groundPlane(document).point[1] + slack;
  const size = shown
    .filter(({ box }) => isRaised && distanceToBox(box, place) < slack / 10)
    .map(({ box }) => sidesOf(box))
    .reduce((least, [width, , depth]) => Math.min(least, SHARE_OF_TOP * Math.sqrt(width * depth)), usual);
  return Math.max(size, IN_VIEW.least * view);
}
