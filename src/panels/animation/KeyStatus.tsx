import type { ReactNode } from 'react';
import { findKey, toHundredths } from '../../scene/time/keys.ts';
import { findItems } from '../../scene/tree.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { addKey, useSelectedKey } from '../../state/keys.ts';

/** For a selected item with keyframes: what a drag in the view will change, and the way to the other choice. */
export function KeyStatus(): ReactNode {
  const store = useSceneStore();
  const document = useSceneState((state) => state.document);
  const selection = useSceneState((state) => state.selection);
  const selected = useSelectedKey();
  const [item, ...others] = findItems(document, selection);
  const motion = item?.motions.findIndex(({ type }) => type === 'keyframes') ?? -1;
  if (motion < 0 || others.length > 0) return null;
  const key = selected && findKey(document, selected);
  return (
    <div className="key-status" data-poses={key !== undefined}>
      <span aria-live="polite">
        {key ? `A drag poses the key at ${toHundredths(key.time)} s` : 'A drag moves the whole animation'}
      </span>
      <button type="button" onClick={() => (key ? store.chooseKey(undefined) : addKey(store, item.id, motion))}>
        {key ? 'Move all keys' : 'Pose a key here'}
      </button>
    </div>
  );
}
