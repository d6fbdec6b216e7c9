import { DiamondMinus, DiamondPlus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { keyAt } from '../../scene/edits/motions.ts';
import type { Key } from '../../scene/schema/motion.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { Button } from '../Button.tsx';
import { KEY } from '../help/captions.ts';
import { NUMBERS } from '../help/numbers.ts';
import { numberField, selectField, vectorField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { useLengthUnit } from '../inspector/hooks.ts';

const EASINGS: readonly (readonly [Key['easing'], string])[] = [
  ['smooth', 'Ease in and out'],
  ['in', 'Ease in'],
  ['out', 'Ease out'],
  ['linear', 'Linear'],
  ['hold', 'Hold, then jump'],
];

interface Props {
  readonly name: string;
  readonly keys: readonly Key[];
  readonly isOfLight: boolean;
  readonly onChange: (keys: Key[]) => void;
}

const toHundredths = (time: number) => Number(time.toFixed(2));

/** A row of keys, and the values of the chosen one. Choosing a key takes the playhead to it. */
export function KeyFields({ name, keys, isOfLight, onChange }: Props): ReactNode {
  const { clock } = useSceneStore();
  const duration = useSceneState((state) => state.document.duration);
  const unit = useLengthUnit();
  const [chosen, choose] = useState(0);
  const index = Math.min(chosen, keys.length - 1);
  const key: Key | undefined = keys[index];

  function show(at: number, { time }: Key): void {
    choose(at);
    clock.stopAt(time);
  }

  function put(next: Key, others: readonly Key[]): number {
    const sorted = [...others, next].sort((a, b) => a.time - b.time);
    onChange(sorted);
    return sorted.indexOf(next);
  }

  function addKey(): void {
    const added = keyAt(keys, toHundredths(clock.time));
    const present = keys.findIndex(({ time }) => time === added.time);
    show(present < 0 ? put(added, keys) : present, added);
  }

  const others = keys.toSpliced(index, 1);
  const set = (changes: Partial<Key>) => onChange(keys.with(index, { ...key!, ...changes }));
  const vector = (field: 'position' | 'rotation' | 'scale' | 'target', step: number) =>
    vectorField(KEY[field], { axes: 'xyz', step }, [key![field]], (change) => set({ [field]: change(key![field]) }));
  return (
    <>
      <div className="keys">
        {keys.map((each, at) => (
          <button
            key={at}
            type="button"
            className="key"
            aria-label={`Key at ${toHundredths(each.time)} s`}
            aria-pressed={at === index}
            onClick={() => show(at, each)}
          >
            {toHundredths(each.time)}
          </button>
        ))}
        <Button icon={DiamondPlus} label="Add a key at the current time" onClick={addKey} />
        <Button icon={DiamondMinus} label="Remove this key" disabled={!key} onClick={() => onChange(others)} />
      </div>
      {key && (
        <Fields
          name={name}
          fields={{
            time: numberField({ ...NUMBERS.keyTime, slider: [0, duration] }, key.time, (time) =>
              choose(put({ ...key, time }, others)),
            ),
            position: vector('position', 0.02 * unit),
            target: isOfLight && vector('target', 0.02 * unit),
            rotation: !isOfLight && vector('rotation', 1),
            scale: !isOfLight && vector('scale', 0.01),
            easing: selectField(KEY.easing, EASINGS, key.easing, (easing) => set({ easing })),
          }}
        />
      )}
    </>
  );
}
