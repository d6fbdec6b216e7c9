import { Matrix4, Vector3 } from 'three';
import { reparentItems, restated } from './groups.ts';
import { duplicateItems } from './items.ts';
import { updateItems, type Edit } from './update.ts';
import { createScene, type SceneDocument } from '../schema.ts';
import { worldBounds, type BoundsOf } from '../space/extent.ts';
import { freeSpot } from '../space/free-spot.ts';
import { baseOf, type Landing } from '../space/landing.ts';
import { furniture, isScenery } from '../space/neighbours.ts';
import { foot, longestSide } from '../space/placement.ts';
import { cameraAxes, isInView, viewHeightAt } from '../space/view.ts';
import { intoGroup, transformPoint, worldLight } from '../space/world.ts';
import { findItem, findItems, isGroup, isLight, itemsOf, outermost, withDescendants, type SceneItem } from '../tree.ts';
import { centreOf, crosses, distanceToBox, overlap, padded, sidesOf, translated } from '../../math/box.ts';
import { add, distance, multiply, subtract, tidy, type Bounds, type Vector } from '../../math/vector.ts';

/** Between a copy and its original, as a fraction of its longest side. */
const GAP = 0.15;
/** The least step, as a fraction of the view's height, so that two markers or two specks lie apart. */
const LEAST_STEP = 0.08;
const MOST_STEPS = 16;
/** Of the clear places, how many are tried for one in view. Further on, a copy would not be beside its original. */
const NEAR_CHOICES = 4;

const idsOf = (items: readonly SceneItem[]) => items.map(({ id }) => id);
export const newIds = (before: SceneDocument, after: SceneDocument): string[] =>
  idsOf(itemsOf(after)).filter((id) => !findItem(before, id));

/** A scene of just these items and what they hold, each where it is in the world. */
export function excerpt(document: SceneDocument, ids: readonly string[], boundsOf: BoundsOf): SceneDocument {
  const freed = reparentItems(ids, undefined, boundsOf)(document);
  const wanted = new Set(withDescendants(freed, ids));
  const [objects, lights] = [freed.objects.filter((it) => wanted.has(it)), freed.lights.filter((it) => wanted.has(it))];
  return { ...createScene(), objects, lights };
}

/** Moves items in the world, and with them the centres and pivots of their motions. */
function shift(document: SceneDocument, ids: readonly string[], offset: Vector): SceneDocument {
  return updateItems(outermost(document, ids), (item) => {
    const inward = intoGroup(document, item.parent)?.setPosition(0, 0, 0);
    if (!inward) return {};
    const step = transformPoint(offset, inward);
    const motions = item.motions.map((motion) => restated(motion, new Matrix4().makeTranslation(...step)));
    const position = tidy(add(item.position, step));
    return isLight(item) ? { position, target: tidy(add(item.target, step)), motions } : { position, motions };
  })(document);
}

export const isSolid = (item: SceneItem): boolean => !isLight(item) && !isGroup(item);

/** The boxes of a scene's objects that something at a point could be lost in. A room round it is not one. */
function objectBoxes(document: SceneDocument, point: Vector, boundsOf: BoundsOf): Bounds[] {
  const view = Math.abs(viewHeightAt(document.camera, point));
  return furniture(document, boundsOf)
    .filter((each) => !isScenery(each, view) || distanceToBox(each.box, point) > 0)
    .map(({ box }) => box);
}

function markerBoxes(document: SceneDocument, radius: number): Bounds[] {
  return document.lights
    .map((light) => worldLight(document, light).position)
    .map((position) => padded([position, position], [radius, radius, radius]));
}

/** Moves what `after` has added by the nearest level step, to the right if possible, that leaves it clear and in view. */
function setAside(before: SceneDocument, after: SceneDocument, boundsOf: BoundsOf, aspect: number): SceneDocument {
  const ids = newIds(before, after);
  const box = worldBounds(after, ids, boundsOf);
  if (!box) return before;
  const { camera } = before;
  const [sides, middle, [right]] = [sidesOf(box), centreOf(box), cameraAxes(camera)];
  const least = LEAST_STEP * Math.abs(viewHeightAt(camera, middle));
  const [across, along] = (Math.abs(right.x) >= Math.abs(right.z) ? [0, 2] : [2, 0]).map((axis) => {
    const length = Math.max(sides[axis] + GAP * longestSide(box), least);
    return new Vector3().setComponent(axis, right.getComponent(axis) < 0 ? -length : length);
  });
  const steps = Array.from({ length: MOST_STEPS }, (_, at) => at + 1).flatMap((count) =>
    [across, along].flatMap((way) => [count, -count].map((times) => way.clone().multiplyScalar(times).toArray())),
  );
  const hasSolids = findItems(after, ids).some(isSolid);
  const obstacles = hasSolids ? objectBoxes(before, middle, boundsOf) : markerBoxes(before, least / 2);
  // Shrunk, so that what it stands on is not in its way.
  const core = padded(box, multiply(sides, [-0.05, -0.05, -0.05]));
  const clear = steps.filter((step) => !obstacles.some((other) => overlap(other, translated(core, step))));
  // Neither behind a wall nor behind its original.
  const screens = obstacles.filter((other) => distanceToBox(other, camera.position) > 0);
  const inOpen = clear.filter((step) => !screens.some((other) => crosses(other, add(middle, step), camera.position)));
  const seen = inOpen.slice(0, NEAR_CHOICES).find((step) => isInView(camera, aspect, add(middle, step)));
  return shift(after, ids, seen ?? inOpen.at(0) ?? clear.at(0) ?? steps[0]);
}

/** Copies items inside their groups, and stands the copies beside them. `aspect` is the view's. */
export function duplicateBeside(ids: readonly string[], boundsOf: BoundsOf, aspect: number): Edit {
  return (document) => setAside(document, duplicateItems(ids)(document), boundsOf, aspect);
}

interface Destination {
  /** Of the view. */
  readonly aspect: number;
  readonly landing?: Landing;
  /** Whether the items were copied from this very scene, so that what overlaps them did so before. */
  readonly isHome?: boolean;
}

/**
 * Adds all the objects and lights of another scene. They stand on the landing if there is one. Otherwise they keep
 * their place, unless they would not be seen there: then they go beside what hides them, or to a free spot in view.
 */
export function pasteItems(source: SceneDocument, boundsOf: BoundsOf, { aspect, landing, isHome }: Destination): Edit {
  return (document) => {
    const pasted = duplicateItems(idsOf(itemsOf(source)), source)(document);
    const ids = newIds(document, pasted);
    const box = worldBounds(pasted, ids, boundsOf);
    if (!box) return document;
    const [items, middle] = [findItems(pasted, ids), centreOf(box)];
    const solid = items.find(isSolid);
    const moveTo = (base: Vector) => shift(pasted, ids, subtract(base, foot(box)));
    if (solid && landing) return moveTo(baseOf(landing, sidesOf(box)));
    if (solid && !isInView(document.camera, aspect, middle)) {
      return moveTo(freeSpot(document, longestSide(box), boundsOf, { aspect }));
    }

    const placeOf = (scene: SceneDocument, { id }: SceneItem) => centreOf(worldBounds(scene, [id], boundsOf)!);
    const place = placeOf(pasted, solid ?? items[0]);
    const rounding = 1e-9 * (longestSide(box) + Math.hypot(...place));
    const peers = solid ? document.objects.filter(isSolid) : document.lights;
    const isHidden =
      peers.some((peer) => distance(placeOf(document, peer), place) <= rounding) ||
      (solid && !isHome && objectBoxes(document, middle, boundsOf).some((other) => distanceToBox(other, middle) === 0));
    return isHidden ? setAside(document, pasted, boundsOf, aspect) : pasted;
  };
}
