import { useMemo, type KeyboardEvent, type ReactNode } from 'react';
import { findKey, toHundredths } from '../../scene/time/keys.ts';
import { findItem } from '../../scene/tree.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { goToKey, shownKeys, useSelectedKey } from '../../state/keys.ts';

/** Keys nearer than this fraction of the track are drawn as ticks, since their diamonds would overlap. */
const CROWDED = 0.025;

/** The keys, as marks over the playhead's track. They are one stop for Tab, and the arrows go from key to key. */
export function KeyTrack(): ReactNode {
  const store = useSceneStore();
  const document = useSceneState((state) => state.document);
  const selection = useSceneState((state) => state.selection);
  const keys = useMemo(() => shownKeys(document, selection), [document, selection]);
  const selected = useSelectedKey();
  const current = keys.findIndex(({ time }) => time === (selected && findKey(document, selected)?.time));
  if (keys.length === 0) return null;

  function step(event: KeyboardEvent<HTMLElement>, from: number): void {
    const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: keys.length - 1 }[event.key];
    if (to === undefined || !keys[to]) return;
    event.preventDefault();
    event.currentTarget.parentElement!.querySelectorAll('button')[to].focus();
    goToKey(store, keys[to]);
  }

  return (
    <div className="key-track" role="toolbar" aria-label="Keys">
      {keys.map((key, at) => {
        const label = `${findItem(document, key.id)!.name}: key at ${toHundredths(key.time)} s`;
        const gap = Math.min(key.time - (keys[at - 1]?.time ?? -Infinity), (keys[at + 1]?.time ?? Infinity) - key.time);
        const [place, room] = [key.time, gap].map((time) => Math.min(time / document.duration, 1));
        return (
          <button
            key={key.time}
            type="button"
            style={{ left: `${100 * place}%`, maxWidth: `max(${100 * room}%, 2px)` }}
            data-crowded={room < CROWDED}
            tabIndex={at === Math.max(current, 0) ? 0 : -1}
            aria-label={label}
            aria-pressed={at === current}
            title={label}
            onClick={() => goToKey(store, key)}
            onKeyDown={(event) => step(event, at)}
          />
        );
      })}
    </div>
  );
}
