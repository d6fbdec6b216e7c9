import type { ReactNode } from 'react';
import { PINS, type Cloth } from '../../scene/schema/cloth.ts';
import { updateItems } from '../../scene/edits/update.ts';
import type { Parameter } from '../../scene/parameters.ts';
import type { SceneObject } from '../../scene/schema.ts';
import { useSceneStore } from '../../state/context.ts';
import { OBJECT } from '../help/captions.ts';
import { CLOTH_NUMBERS } from '../help/numbers.ts';
import { lengthField, numberField, selectField, switchField, vectorField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { common } from '../inputs/mixed.ts';
import { useLengthUnit } from './hooks.ts';

const PIN_CHOICES = Object.entries(PINS) as [Cloth['pins'], string][];
const { side, wind, gravity } = CLOTH_NUMBERS;

const within = ({ min, max }: Parameter, value: number) => value >= min && value <= max;
const SIZE = { axes: 'xy', linkable: true, unlinked: true, accepts: (value: number) => within(side, value) };
const WIND = { axes: 'xyz', accepts: (value: number) => within(wind, value) };

/** The rows of one or more objects that are all cloths. */
export default function ClothFields({ objects }: { readonly objects: readonly SceneObject[] }): ReactNode {
  const { edit } = useSceneStore();
  const unit = useLengthUnit();
  const all = <Key extends keyof Cloth>(key: Key) => objects.map(({ geometry }) => (geometry as Cloth)[key]);
  const change = <Key extends keyof Cloth>(key: Key, next: (value: Cloth[Key]) => Cloth[Key]) =>
    edit(
      updateItems(objects, (item) => {
        const cloth = (item as SceneObject).geometry as Cloth;
        return { geometry: { ...cloth, [key]: next(cloth[key]) } };
      }),
      key,
    );
  const slider = (key: 'resolution' | 'stiffness' | 'damping') =>
    numberField(CLOTH_NUMBERS[key], common(all(key)), (value) => change(key, () => value));
  // With linked sides, the one that was not typed can leave the range.
  const resize = (next: (size: Cloth['size']) => Cloth['size']) =>
    change('size', (size) => (next(size).every(SIZE.accepts) ? next(size) : size));
  return (
    <Fields
      name="cloth"
      fields={{
        size: vectorField(side, SIZE, all('size'), resize),
        resolution: slider('resolution'),
        pins: selectField(OBJECT.pins, PIN_CHOICES, common(all('pins')), (pins) => change('pins', () => pins)),
        stiffness: slider('stiffness'),
        damping: slider('damping'),
        gravity: lengthField(gravity, unit, common(all('gravity')), (value) => change('gravity', () => value)),
        wind: vectorField(wind, { ...WIND, step: wind.step * unit }, all('wind'), (next) => change('wind', next)),
        selfCollision: switchField(OBJECT.selfCollision, common(all('selfCollision').map(Boolean)), (isOn) =>
          change('selfCollision', () => isOn),
        ),
      }}
    />
  );
}
