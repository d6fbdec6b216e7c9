import type { Key } from '../schema/motion.ts';
import type { SceneDocument } from '../schema.ts';
import { findItem, type SceneItem } from '../tree.ts';

/** Names a key: an item, one of its motions, and a place among that motion's keys. */
export interface KeyAddress {
  readonly id: string;
  readonly motion: number;
  readonly index: number;
}

export type TimedKey = KeyAddress & Pick<Key, 'time'>;

export const isSameKey = (a: KeyAddress | undefined, b: KeyAddress): boolean =>
  a?.id === b.id && a.motion === b.motion && a.index === b.index;

/** Nothing for a motion of another type, or for one that is gone. */
export function keysOf(item: SceneItem | undefined, motion: number): readonly Key[] | undefined {
  const found = item?.motions[motion];
  return found?.type === 'keyframes' ? found.keys : undefined;
}

export const findKey = (document: SceneDocument, { id, motion, index }: KeyAddress): Key | undefined =>
  keysOf(findItem(document, id), motion)?.[index];

/** The keys of some items, the earliest first. */
export function listKeys(items: readonly SceneItem[]): TimedKey[] {
  const ofMotion = (item: SceneItem, motion: number) =>
    keysOf(item, motion)?.map(({ time }, index) => ({ id: item.id, motion, index, time })) ?? [];
  return items.flatMap((item) => item.motions.flatMap((_, at) => ofMotion(item, at))).sort((a, b) => a.time - b.time);
}

/** A time as keys are named and added. */
export const toHundredths = (time: number): number => Number(time.toFixed(2));
