import type { ReactNode } from 'react';
import { ALGORITHMS } from '../../scene/algorithms.ts';
import { updateItems } from '../../scene/edits/update.ts';
import { LIGHT_TYPES } from '../../scene/lights/light-types.ts';
import type { SceneLight } from '../../scene/schema.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { LIGHT } from '../help/captions.ts';
import { NUMBERS } from '../help/numbers.ts';
import { lengthField, numberField, segmentsField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { common } from '../inputs/mixed.ts';
import { useLengthUnit } from './hooks.ts';
import { useLights } from './use-lights.ts';

const TYPE_LABELS = Object.fromEntries(Object.entries(LIGHT_TYPES).map(([name, { label }]) => [name, label])) as Record<
  SceneLight['type'],
  string
>;

/** The rows of one or more lights that shape their shadows: the type and the size. */
export function EmitterFields({ lights }: { readonly lights: readonly SceneLight[] }): ReactNode {
  const { edit } = useSceneStore();
  const hasSize = useSceneState((state) => ALGORITHMS[state.document.shadows.algorithm].usesLightSize);
  const unit = useLengthUnit();
  const { set, shared, has } = useLights(lights);
  const side = (label: string, index: 0 | 1) => {
    const resize = (light: SceneLight, to: number) => ({
      size: index === 0 ? ([to, light.size[1]] as const) : ([light.size[0], to] as const),
    });
    return lengthField({ ...NUMBERS.size, label }, unit, common(lights.map(({ size }) => size[index])), (to) =>
      edit(
        updateItems(lights, (light) => resize(light as SceneLight, to)),
        label,
      ),
    );
  };
  return (
    <Fields
      name="emitter"
      fields={{
        type: segmentsField(LIGHT.type, TYPE_LABELS, shared('type'), set('type')),
        radius: hasSize && has('radius') && lengthField(NUMBERS.radius, unit, shared('radius'), set('radius')),
        angularDiameter:
          hasSize &&
          has('angularDiameter') &&
          numberField(NUMBERS.angularDiameter, shared('angularDiameter'), set('angularDiameter')),
        width: has('size') && side('Width', 0),
        height: has('size') && side('Height', 1),
      }}
    />
  );
}
