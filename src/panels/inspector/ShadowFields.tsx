import type { ReactNode } from 'react';
import { OPTION_RANGES, type NumericOption } from '../../../materials/options.ts';
import { ALGORITHMS } from '../../scene/algorithms.ts';
import { updateSection } from '../../scene/edits/update.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import { useSceneState } from '../../state/context.ts';
import { SHADOWS } from '../help/captions.ts';
import { FILTER_NUMBERS, NUMBERS } from '../help/numbers.ts';
import { numberField, selectField, switchField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { useSetter } from './hooks.ts';

const SMALLEST_MAP_OFFERED = 64;
/** WebGL 2 promises this much. It stands in until the device has been asked. */
const GUARANTEED_MAP_SIZE = 2048;

export function ShadowFields(): ReactNode {
  const shadows = useSceneState((state) => state.document.shadows);
  const maxMapSize = useSceneState((state) => state.stats.maxMapSize ?? GUARANTEED_MAP_SIZE);
  const set = useSetter<SceneDocument['shadows']>((changes) => updateSection('shadows', changes));
  const number = (key: NumericOption) => numberField(FILTER_NUMBERS[key], shadows[key], set(key));
  const count = (key: 'passes' | 'bounces' | 'reflectionDepth') => numberField(NUMBERS[key], shadows[key], set(key));
  const toggle = (key: keyof typeof SHADOWS) => (
    <Fields name="shadows" fields={{ [key]: switchField(SHADOWS[key], shadows[key], set(key)) }} />
  );
  if (shadows.algorithm === 'raytraced') {
    const fields = { passes: count('passes'), bounces: count('bounces'), reflectionDepth: count('reflectionDepth') };
    return (
      <>
        <Fields key="traced" name="shadows" fields={fields} />
        {toggle('translucency')}
      </>
    );
  }
  const sizes = mapSizes(shadows.mapSize, maxMapSize).map((size) => [size, `${size} × ${size} texels`] as const);
  const options = ['bias' as const, ...ALGORITHMS[shadows.algorithm].options];
  return (
    <>
      <Fields
        name="shadows"
        fields={{ mapSize: selectField(FILTER_NUMBERS.mapSize, sizes, shadows.mapSize, set('mapSize')) }}
      />
      <div className="field-pair">
        {toggle('autoBias')}
        {toggle('translucency')}
      </div>
      <Fields name="shadows" fields={Object.fromEntries(options.map((key) => [key, number(key)]))} />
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
