import type { ReactNode } from 'react';
import { FILTERS } from '../../materials/options.ts';
import { useSceneState, useSceneStore } from '../state/context.ts';
import { ALGORITHMS, chooseFilter } from './filters.ts';
import { Segments } from './Segments.tsx';
import './filter-switch.css';

const SEGMENTS = ALGORITHMS.map((value, index) => {
  return { value, label: FILTERS[value].label, hint: FILTERS[value].summary, keys: String(index + 1) };
});

export function FilterSwitch(): ReactNode {
  const { edit } = useSceneStore();
  const algorithm = useSceneState((state) => state.document.shadows.algorithm);
  return (
    <div className="filter-switch floating">
      <Segments
        label="Shadow filter"
        segments={SEGMENTS}
        value={algorithm}
        onChange={(name) => edit(chooseFilter(name))}
      />
      <p aria-live="polite">{FILTERS[algorithm].summary}</p>
    </div>
  );
}
