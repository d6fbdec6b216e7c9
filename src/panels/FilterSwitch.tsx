import type { ReactNode } from 'react';
import { ALGORITHM_NAMES, ALGORITHMS, filterOf } from '../scene/algorithms.ts';
import { bakeStatus } from '../scene/bake-fingerprint.ts';
import { useSceneState, useSceneStore } from '../state/context.ts';
import { BakeButton, type BakeProps } from './baking/BakeButton.tsx';
import { chooseFilter } from './filters.ts';
import { Segments } from './Segments.tsx';
import './filter-switch.css';

const SEGMENTS = ALGORITHM_NAMES.map((value, index) => {
  return { value, label: ALGORITHMS[value].label, hint: ALGORITHMS[value].summary, keys: String(index + 1) };
});

const LACKS = { missing: 'Nothing is baked yet', outdated: 'The bake is outdated', current: undefined };

function Progress(): ReactNode {
  const traced = useSceneState((state) => state.stats.traced);
  const refined = useSceneState((state) => state.stats.refined);
  if (traced !== undefined) return <progress aria-label="Ray tracing" value={traced} />;
  return refined !== undefined && <progress aria-label="Converging" value={refined} />;
}

export function FilterSwitch({ onBake }: BakeProps): ReactNode {
  const { edit } = useSceneStore();
  const algorithm = useSceneState((state) => state.document.shadows.algorithm);
  const lack = useSceneState(({ document, baking }) => algorithm === 'baked' && !baking && LACKS[bakeStatus(document)]);
  return (
    <div className="filter-switch">
      <Segments
        label="Shadow filter"
        segments={SEGMENTS}
        value={algorithm}
        onChange={(name) => edit(chooseFilter(name))}
      />
      <p aria-live="polite" className={lack ? 'bake-offer' : undefined}>
        {lack ? `${lack}, so ${ALGORITHMS[filterOf(algorithm)].label} stands in.` : ALGORITHMS[algorithm].summary}
        {lack && <BakeButton onBake={onBake} />}
      </p>
      <Progress />
    </div>
  );
}
