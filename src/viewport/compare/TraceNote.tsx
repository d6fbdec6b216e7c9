import type { ReactNode } from 'react';
import { DEFAULT_ALGORITHM, FILTERS } from '../../../materials/options.ts';
import { useSceneState } from '../../state/context.ts';

/** Beside the ray tracer's name: how far it has come, or that the picture is not yet its own. */
export function TraceNote({ isTraced }: { readonly isTraced: boolean }): ReactNode {
  const traced = useSceneState((state) => state.stats.traced);
  if (!isTraced) return <small>{FILTERS[DEFAULT_ALGORITHM].label} stands in</small>;
  return traced !== undefined && <small>{Math.floor(100 * traced)}%</small>;
}
