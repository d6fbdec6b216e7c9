import type { ReactNode } from 'react';
import { updateItems } from '../../scene/edits/update.ts';
import { FALLOFFS } from '../../scene/lights/falloff.ts';
import { unitIntensity } from '../../scene/lights/light-types.ts';
import type { SceneLight } from '../../scene/schema.ts';
import { useSceneStore } from '../../state/context.ts';
import { LIGHT } from '../help/captions.ts';
import { NUMBERS } from '../help/numbers.ts';
import { colorField, lengthField, numberField, segmentsField, selectField } from '../inputs/field-types.ts';
import { textField, vectorField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { Folder } from './Folder.tsx';
import { useLengthUnit } from './hooks.ts';
import { useLights } from './use-lights.ts';

const CASCADES = [
  ['auto', 'Automatic'] as const,
  ...Array.from({ length: NUMBERS.cascades.max }, (_, index) => [index + 1, String(index + 1)] as const),
];

/** An inverse-square light needs an intensity that grows with the scene. Powers of ten keep the slider steady. */
const intensityUnit = (light: SceneLight): number => 10 ** Math.round(Math.log10(unitIntensity(light)));

interface LightFieldsProps {
  readonly lights: readonly SceneLight[];
  readonly showsName: boolean;
}

/** The rows that apply to any of the lights, but for those of `EmitterFields`. Each changes all of them. */
export function LightFields({ lights, showsName }: LightFieldsProps): ReactNode {
  const { edit } = useSceneStore();
  const unit = useLengthUnit();
  const { set, shared, has } = useLights(lights);
  const point = (key: 'position' | 'target') =>
    vectorField(
      LIGHT[key],
      { axes: 'xyz', step: 0.05 * unit },
      lights.map((light) => light[key]),
      (change) =>
        edit(
          updateItems(lights, (light) => ({ [key]: change((light as SceneLight)[key]) })),
          key,
        ),
    );
  const angle = (key: 'innerAngle' | 'outerAngle') => has(key) && numberField(NUMBERS[key], shared(key), set(key));
  return (
    <>
      <Fields
        name="light"
        fields={{
          name: showsName && lights.length === 1 && textField(LIGHT.name, lights[0].name, set('name')),
          position: point('position'),
          target: has('target') && point('target'),
          color: colorField(LIGHT.color, shared('color'), set('color')),
          intensity: lengthField(NUMBERS.intensity, intensityUnit(lights[0]), shared('intensity'), set('intensity')),
          cascades:
            has('cascades') &&
            selectField<SceneLight['cascades']>(NUMBERS.cascades, CASCADES, shared('cascades'), set('cascades')),
        }}
      />
      {has('range') && (
        <Folder title="Falloff">
          <Fields
            name="falloff"
            fields={{
              falloff: segmentsField(LIGHT.falloff, FALLOFFS, shared('falloff'), set('falloff')),
              range: lengthField(NUMBERS.range, unit, shared('range'), set('range')),
              innerAngle: angle('innerAngle'),
              outerAngle: angle('outerAngle'),
            }}
          />
        </Folder>
      )}
    </>
  );
}
