import type { SceneDocument } from '../schema.ts';
import { ancestorsOf, isLight, type SceneItem } from '../tree.ts';

/** Whether an item's own motions change its place, and not just its texture. */
export const travels = ({ motions }: SceneItem): boolean => motions.some(({ type }) => type !== 'scroll');

const deforms = (item: SceneItem): boolean =>
  !isLight(item) && (item.clip !== undefined || item.geometry.type === 'cloth');
const moves = (item: SceneItem): boolean => item.motions.length > 0 || deforms(item);

/** Whether an item keeps its place and its shape at all times, so that its light can be baked. */
export const isStill = (document: SceneDocument, item: SceneItem): boolean =>
  !deforms(item) && ![item, ...ancestorsOf(document, item)].some(travels);

/** Whether the picture depends on the time. */
export const isMoving = ({ objects, lights }: SceneDocument): boolean => objects.some(moves) || lights.some(moves);
