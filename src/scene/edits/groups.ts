import type { Matrix4 } from 'three';
import { updateItems, type Edit } from './update.ts';
import { worldBounds, type BoundsOf } from '../space/extent.ts';
import { namer, Refusal, setVisible, without } from './items.ts';
import type { Motion } from '../schema/motion.ts';
import { foot } from '../space/placement.ts';
import { objectSchema, type SceneDocument } from '../schema.ts';
import { transformed } from './transforms.ts';
import { ancestorsOf, childrenOf, findItem, findItems, isGroup, outermost, type SceneItem } from '../tree.ts';
import { tidy, type Vector } from '../../math/vector.ts';
import { intoGroup, parentMatrix, transformPoint } from '../space/world.ts';

const idsOf = (items: readonly SceneItem[]) => items.map(({ id }) => id);

/** Whether an item is one of those named, or inside one. */
export function isWithin(document: SceneDocument, item: SceneItem, ids: readonly string[]): boolean {
  return [item, ...ancestorsOf(document, item)].some(({ id }) => ids.includes(id));
}

/** The same motion, stated in another parent's space. The angles of keys are kept as they are. */
export function restated(motion: Motion, change: Matrix4): Motion {
  const point = (each: Vector) => tidy(transformPoint(each, change));
  const offset = (each: Vector) => tidy(transformPoint(each, change.clone().setPosition(0, 0, 0)));
  if (motion.type === 'scroll') return motion;
  if (motion.type === 'keyframes') {
    const keys = motion.keys.map((key) => ({ ...key, position: offset(key.position), target: offset(key.target) }));
    return { ...motion, keys };
  }
  const axis = offset(motion.axis);
  if (motion.type === 'orbit') return { ...motion, axis, center: point(motion.center) };
  return motion.type === 'swing' ? { ...motion, axis, pivot: point(motion.pivot) } : { ...motion, axis };
}

/** Moves items into a group, or without one to the top level. They stay where they are in the world. */
export function reparentItems(ids: readonly string[], parent: string | undefined, boundsOf: BoundsOf): Edit {
  return (document) => {
    const group = findItem(document, parent);
    if (parent !== undefined && !(group && isGroup(group))) return document;
    if (group && isWithin(document, group, ids)) throw new Refusal('A group cannot go inside itself.');
    const inward = intoGroup(document, parent);
    if (!inward) throw new Refusal(`“${group!.name}” has a scale of zero, so nothing can keep its shape inside it.`);
    const moved = outermost(document, ids).filter((item) => item.parent !== parent);
    return updateItems(moved, (item) => {
      const change = inward.clone().multiply(parentMatrix(document, item));
      const motions = item.motions.map((motion) => restated(motion, change));
      return { ...transformed(item, change, boundsOf), motions, parent };
    })(document);
  };
}

/** Puts items in a new group, inside the nearest group that they share. Its origin is the middle of their base. */
export function groupItems(ids: readonly string[], boundsOf: BoundsOf): Edit {
  return (document) => {
    const members = outermost(document, ids);
    if (members.length === 0) return document;
    const holdsAll = (group: SceneItem) => members.every((member) => isWithin(document, member, [group.id]));
    const parent = ancestorsOf(document, members[0]).find(holdsAll)?.id;
    const inward = intoGroup(document, parent);
    const group = objectSchema.parse({
      ...namer(document)('object', 'Group'),
      geometry: { type: 'group' },
      parent,
      position: inward && tidy(transformPoint(foot(worldBounds(document, ids, boundsOf)!), inward)),
    });
    // The group takes its first member's place in the list.
    const held = new Set(members);
    const first = document.objects.findIndex((object) => held.has(object));
    const objects = document.objects.toSpliced(first < 0 ? document.objects.length : first, 0, group);
    return reparentItems(idsOf(members), group.id, boundsOf)({ ...document, objects });
  };
}

/** Dissolves the groups among the named items. What they held stays in place, and stays hidden if they were. */
export function ungroupItems(ids: readonly string[], boundsOf: BoundsOf): Edit {
  const dissolve = (document: SceneDocument, id: string) => {
    const group = findItem(document, id)!;
    const members = idsOf(childrenOf(document, id));
    const freed = without(reparentItems(members, group.parent, boundsOf)(document), [group]);
    return group.visible ? freed : setVisible(members, false)(freed);
  };
  return (document) => idsOf(findItems(document, ids).filter(isGroup)).reduce(dissolve, document);
}
