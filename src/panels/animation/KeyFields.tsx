import { DiamondMinus, DiamondPlus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Key } from '../../scene/schema/motion.ts';
import { isSameKey, toHundredths } from '../../scene/time/keys.ts';
import { isLight, type SceneItem } from '../../scene/tree.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { addKey, goToKey, removeKey, useSelectedKey } from '../../state/keys.ts';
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
  readonly item: SceneItem;
  /** The index of the motion that has these keys. */
  readonly motion: number;
  readonly keys: readonly Key[];
  readonly onChange: (keys: Key[]) => void;
}

/** A row of keys, and the values of the one last selected, which can be changed while the scene plays too. */
export function KeyFields({ name, item, motion, keys, onChange }: Props): ReactNode {
  const store = useSceneStore();
  const duration = useSceneState((state) => state.document.duration);
  const unit = useLengthUnit();
  const selected = useSelectedKey();
  const addressOf = (at: number) => ({ id: item.id, motion, index: at });
  const [shown, show] = useState(0);
  if (selected?.id === item.id && selected.motion === motion && selected.index !== shown) show(selected.index);
  const index = Math.min(shown, keys.length - 1);
  const key: Key | undefined = keys[index];
  const isOfLight = isLight(item);

  /** A paused scene goes to the key, so that the change is seen. */
  function set(changes: Partial<Key>): void {
    const changed = { ...key!, ...changes };
    const sorted = keys.with(index, changed).sort((a, b) => a.time - b.time);
    onChange(sorted);
    show(sorted.indexOf(changed));
    if (!store.clock.playing) goToKey(store, addressOf(sorted.indexOf(changed)));
  }

  const remove = () => removeKey(store, addressOf(index));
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
            aria-pressed={isSameKey(selected, addressOf(at))}
            data-shown={at === index}
            onClick={() => goToKey(store, addressOf(at))}
          >
            {toHundredths(each.time)}
          </button>
        ))}
        <Button
          icon={DiamondPlus}
          label="Add a key at the current time"
          onClick={() => addKey(store, item.id, motion)}
        />
        <Button icon={DiamondMinus} label="Remove this key" disabled={!key} onClick={remove} />
      </div>
      {key && (
        <Fields
          name={name}
          fields={{
            time: numberField({ ...NUMBERS.keyTime, slider: [0, duration] }, key.time, (time) => set({ time })),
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
