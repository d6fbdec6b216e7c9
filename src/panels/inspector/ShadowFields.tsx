import type { ReactNode } from 'react';
import { FILTERS, OPTION_RANGES, type NumericOption, type ShadowOptions } from '../../../materials/options.ts';
import { updateSection } from '../../scene/edits.ts';
import { useSceneState } from '../../state/context.ts';
import { ALGORITHMS } from '../filters.ts';
import { numberField, selectField, switchField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { useSetter } from './hooks.ts';

const FILTER_CHOICES = ALGORITHMS.map((name) => [name, FILTERS[name].label] as const);
const SMALLEST_MAP_OFFERED = 64;
/** WebGL 2 promises this much. It stands in until the device has been asked. */
const GUARANTEED_MAP_SIZE = 2048;

export function ShadowFields(): ReactNode {
  const shadows = useSceneState((state) => state.document.shadows);
  const maxMapSize = useSceneState((state) => state.stats.maxMapSize ?? GUARANTEED_MAP_SIZE);
  const set = useSetter<ShadowOptions>((changes) => updateSection('shadows', changes));
  const number = (key: NumericOption) => numberField(OPTION_RANGES[key], shadows[key], set(key));
  const sizes = mapSizes(shadows.mapSize, maxMapSize).map((size) => [size, `${size} × ${size}`] as const);
  return (
    <Fields
      name="shadows"
      fields={{
        algorithm: selectField('Filter', FILTER_CHOICES, shadows.algorithm, set('algorithm')),
        mapSize: selectField(OPTION_RANGES.mapSize.label, sizes, shadows.mapSize, set('mapSize')),
        autoBias: switchField('Automatic bias', shadows.autoBias, set('autoBias')),
        bias: number('bias'),
        ...Object.fromEntries(FILTERS[shadows.algorithm].options.map((key) => [key, number(key)])),
      }}
    />
  );
}

/** The powers of two that the device allows, and the current size, which a file may have set to anything. */
function mapSizes(current: number, deviceLimit: number): number[] {
  const sizes = new Set([current]);
  const largest = Math.min(deviceLimit, OPTION_RANGES.mapSize.max);
  for (let size = SMALLEST_MAP_OFFERED; size <= largest; size *= 2) sizes.add(size);
  return [...sizes].sort((a, b) => a - b);
}
