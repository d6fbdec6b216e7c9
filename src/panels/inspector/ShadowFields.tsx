import type { ReactNode } from 'react';
import { OPTION_RANGES, type NumericOption } from '../../../materials/options.ts';
import { ALGORITHM_NAMES, ALGORITHMS, OPTION_LABELS } from '../../scene/algorithms.ts';
import { updateSection } from '../../scene/edits/update.ts';
import { PARAMETERS } from '../../scene/parameters.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import { useSceneState } from '../../state/context.ts';
import { numberField, selectField, switchField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { useSetter } from './hooks.ts';

const FILTER_CHOICES = ALGORITHM_NAMES.map((name) => [name, ALGORITHMS[name].label] as const);
const SMALLEST_MAP_OFFERED = 64;
/** WebGL 2 promises this much. It stands in until the device has been asked. */
const GUARANTEED_MAP_SIZE = 2048;

export function ShadowFields(): ReactNode {
  const shadows = useSceneState((state) => state.document.shadows);
  const maxMapSize = useSceneState((state) => state.stats.maxMapSize ?? GUARANTEED_MAP_SIZE);
  const set = useSetter<SceneDocument['shadows']>((changes) => updateSection('shadows', changes));
  const number = (key: NumericOption) =>
    numberField({ ...OPTION_RANGES[key], label: OPTION_LABELS[key] }, shadows[key], set(key));
  const sizes = mapSizes(shadows.mapSize, maxMapSize).map((size) => [size, `${size} × ${size}`] as const);
  const algorithm = selectField('Filter', FILTER_CHOICES, shadows.algorithm, set('algorithm'));
  const count = (key: 'passes' | 'bounces' | 'reflectionDepth') => numberField(PARAMETERS[key], shadows[key], set(key));
  const isTraced = shadows.algorithm === 'raytraced';
  return (
    <>
      <Fields
        name="shadows"
        fields={{
          algorithm,
          passes: isTraced && count('passes'),
          bounces: isTraced && count('bounces'),
          reflectionDepth: isTraced && count('reflectionDepth'),
          mapSize: !isTraced && selectField(OPTION_LABELS.mapSize, sizes, shadows.mapSize, set('mapSize')),
          autoBias: !isTraced && switchField('Automatic bias', shadows.autoBias, set('autoBias')),
          bias: !isTraced && number('bias'),
          ...Object.fromEntries(ALGORITHMS[shadows.algorithm].options.map((key) => [key, number(key)])),
          translucency: switchField('See-through', shadows.translucency, set('translucency')),
        }}
      />
      {isTraced && <p className="section-note">Reflections show in this mode, on any material with reflectivity.</p>}
    </>
  );
}

/** The powers of two that the device allows, and the current size, which a file may have set to anything. */
function mapSizes(current: number, deviceLimit: number): number[] {
  const sizes = new Set([current]);
  const largest = Math.min(deviceLimit, OPTION_RANGES.mapSize.max);
  for (let size = SMALLEST_MAP_OFFERED; size <= largest; size *= 2) sizes.add(size);
  return [...sizes].sort((a, b) => a - b);
}
