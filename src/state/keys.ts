import { useSyncExternalStore } from 'react';
import { keyAt, updateMotion } from '../scene/edits/motions.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { findKey, keysOf, listKeys, toHundredths, type KeyAddress, type TimedKey } from '../scene/time/keys.ts';
import { findItem, findItems, itemsOf } from '../scene/tree.ts';
import { useSceneState, useSceneStore } from './context.ts';
import type { SceneStore } from './store.ts';

/** The key that a drag poses: the one last chosen, while the playhead rests on it. */
export function selectedKey({ getState, clock }: SceneStore): KeyAddress | undefined {
  const { document, chosenKey } = getState();
  return chosenKey && !clock.playing && findKey(document, chosenKey)?.time === clock.time ? chosenKey : undefined;
}

export function useSelectedKey(): KeyAddress | undefined {
  const store = useSceneStore();
  useSceneState(() => selectedKey(store));
  return useSyncExternalStore(store.clock.subscribe, () => selectedKey(store));
}

/** Selects a key with its item, and takes the playhead to it. */
export function goToKey(store: SceneStore, address: KeyAddress): void {
  const { document, selection } = store.getState();
  const key = findKey(document, address);
  if (!key) return;
  const [first, ...others] = findItems(document, selection);
  if (first?.id !== address.id || others.length > 0) store.select([address.id]);
  store.chooseKey(address);
  store.clock.stopAt(key.time);
}

/** What the timeline shows: the selection's keys, or if it has none, everything's. Of keys at one time, the first. */
export function shownKeys(document: SceneDocument, selection: readonly string[]): TimedKey[] {
  const own = listKeys(findItems(document, selection));
  const keys = own.length > 0 ? own : listKeys(itemsOf(document));
  return keys.filter(({ time }, at) => time !== keys[at - 1]?.time);
}

/** Goes to the nearest key before or after the playhead. */
export function stepToKey(store: SceneStore, way: -1 | 1): void {
  const { document, selection } = store.getState();
  const now = store.clock.time;
  // A key under the playhead that is not selected yet comes first.
  const isAhead = ({ time }: TimedKey) => way * (time - now) > 0 || (time === now && !selectedKey(store));
  const next = shownKeys(document, selection)
    .filter(isAhead)
    .at(way > 0 ? 0 : -1);
  if (next) goToKey(store, next);
}

/** Selects a motion's key at the playhead, and first adds one if there is none. */
export function addKey(store: SceneStore, id: string, motion: number): void {
  const keys = keysOf(findItem(store.getState().document, id), motion);
  if (!keys) return;
  const time = toHundredths(store.clock.time);
  const index = keys.filter((key) => key.time < time).length;
  if (keys[index]?.time !== time) {
    store.edit(updateMotion(id, motion, { keys: keys.toSpliced(index, 0, keyAt(keys, time)) }));
  }
  goToKey(store, { id, motion, index });
}

export function removeKey(store: SceneStore, { id, motion, index }: KeyAddress): void {
  const keys = keysOf(findItem(store.getState().document, id), motion);
  if (keys) store.edit(updateMotion(id, motion, { keys: keys.toSpliced(index, 1) }));
}
