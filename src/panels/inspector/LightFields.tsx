import type { ReactNode } from 'react';
import { FILTERS } from '../../../materials/options.ts';
import { updateLight } from '../../scene/edits.ts';
import { LIGHT_TYPES, PARAMETERS } from '../../scene/parameters.ts';
import type { SceneLight } from '../../scene/schema.ts';
import { useSceneState } from '../../state/context.ts';
import { colorField, lengthField, numberField, segmentsField, vectorField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { useChosen, useLengthUnit, useSetter } from './hooks.ts';

export function LightFields(): ReactNode {
  const lights = useSceneState((state) => state.document.lights);
  const { chosen, chooser } = useChosen('Light', lights);
  if (!chosen) return <p className="section-note">This scene has no light.</p>;
  return (
    <>
      {chooser && <Fields name="lights" fields={{ chooser }} />}
      <OneLight key={chosen.id} light={chosen} />
    </>
  );
}

function OneLight({ light }: { readonly light: SceneLight }): ReactNode {
  const hasSize = useSceneState((state) => FILTERS[state.document.shadows.algorithm].usesLightSize);
  const unit = useLengthUnit();
  const set = useSetter<SceneLight>((changes) => updateLight(light.id, changes));
  const point = (label: string, key: 'position' | 'target') =>
    vectorField(label, { axes: 'xyz', step: 0.05 * unit }, light[key], set(key));
  const length = (key: 'range' | 'radius') => lengthField(PARAMETERS[key], unit, light[key], set(key));
  const number = (key: 'intensity' | 'angularDiameter' | 'innerAngle' | 'outerAngle') =>
    numberField(PARAMETERS[key], light[key], set(key));
  const isDirectional = light.type === 'directional';
  const isSpot = light.type === 'spot';
  return (
    <Fields
      name="light"
      fields={{
        type: segmentsField('Light type', LIGHT_TYPES, light.type, set('type')),
        position: point('Position', 'position'),
        target: light.type !== 'point' && point('Target', 'target'),
        color: colorField('Colour', light.color, set('color')),
        intensity: number('intensity'),
        range: !isDirectional && length('range'),
        radius: hasSize && !isDirectional && length('radius'),
        angularDiameter: hasSize && isDirectional && number('angularDiameter'),
        innerAngle: isSpot && number('innerAngle'),
        outerAngle: isSpot && number('outerAngle'),
      }}
    />
  );
}
