import type { ReactNode } from 'react';
import { measure } from '../panels/help/caption.ts';
import { FILTER_NUMBERS, NUMBERS } from '../panels/help/numbers.ts';
import { numberField, selectField, type Field } from '../panels/inputs/field-types.ts';
import { Fields } from '../panels/inputs/Fields.tsx';
import { updateLight, updateSection, type Edit } from '../scene/edits/update.ts';
import type { SceneDocument, SceneLight } from '../scene/schema.ts';
import { useSceneState, useSceneStore } from '../state/context.ts';
import type { Knob } from './lesson.ts';

const MAP_SIZES = [64, 128, 256, 512, 1024, 2048];
const HEIGHT = {
  ...measure('Light’s height', 'length', 'How far the light is above the ground.'),
  default: 4,
  min: 1,
  max: 8,
  step: 0.1,
};

function fieldOf(knob: Knob, { shadows, lights }: SceneDocument, apply: (edit: Edit) => void): Field | false {
  const set = (value: number) => apply(updateSection('shadows', { [knob]: value }));
  if (knob === 'mapSize') {
    const sizes = [...new Set([...MAP_SIZES, shadows.mapSize])].map(
      (size) => [size, `${size} × ${size} texels`] as const,
    );
    return selectField(FILTER_NUMBERS.mapSize, sizes, shadows.mapSize, set);
  }
  // These sliders span only what the lesson's scene can show.
  if (knob === 'bias') return numberField({ ...FILTER_NUMBERS.bias, slider: [0, 15] }, shadows.bias, set);
  if (knob === 'samples') return numberField(FILTER_NUMBERS.samples, shadows.samples, set);

  const light = lights.at(0);
  if (!light) return false;
  const change = (changes: Partial<SceneLight>) => apply(updateLight(light.id, changes));
  if (knob === 'radius')
    return numberField({ ...NUMBERS.radius, slider: [0, 1.5] }, light.radius, (radius) => change({ radius }));
  if (knob === 'cascades') {
    const count = light.cascades === 'auto' ? NUMBERS.cascades.max : light.cascades;
    return numberField(NUMBERS.cascades, count, (cascades) => change({ cascades }));
  }
  const [x, y, z] = light.position;
  return numberField(HEIGHT, y, (to) => change({ position: [x, to, z] }));
}

/** The setting to try, in the card itself, since a phone has no room for the panels beside it. */
export function KnobField({ knob }: { readonly knob: Knob }): ReactNode {
  const { edit } = useSceneStore();
  const document = useSceneState((state) => state.document);
  return <Fields name="lesson" fields={{ [knob]: fieldOf(knob, document, (change) => edit(change, knob)) }} />;
}
