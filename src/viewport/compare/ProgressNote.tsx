import type { ReactNode } from 'react';
import { DEFAULT_ALGORITHM } from '../../../materials/options.ts';
import { ALGORITHMS, type Algorithm } from '../../scene/algorithms.ts';
import { bakeStatus } from '../../scene/bake-fingerprint.ts';
import { useSceneState } from '../../state/context.ts';

interface Props {
  readonly algorithm: Algorithm;
  readonly isTraced: boolean;
}

/** Beside the name of an algorithm that takes time: how far it has come, and whether the picture is its own yet. */
export function ProgressNote({ algorithm, isTraced }: Props): ReactNode {
  const isTracer = algorithm === 'raytraced';
  const done = useSceneState(({ stats }) =>
    isTracer ? stats.traced : algorithm === 'progressive' ? stats.refined : undefined,
  );
  const bake = useSceneState(({ document }) => (algorithm === 'baked' ? bakeStatus(document) : 'current'));
  const notes = [
    bake === 'missing' && 'Not baked',
    bake === 'outdated' && 'Outdated',
    done !== undefined && `${Math.floor(100 * done)}%`,
    (isTracer ? !isTraced : bake !== 'current') && `${ALGORITHMS[DEFAULT_ALGORITHM].label} stands in`,
  ].filter(Boolean);
  return notes.length > 0 && <small>{notes.join(' · ')}</small>;
}
