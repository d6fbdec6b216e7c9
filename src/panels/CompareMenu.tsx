import { Columns2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSceneState, useSceneStore } from '../state/context.ts';
import { showsMaps } from '../state/shows-maps.ts';
import type { CompareMode, ViewSettings } from '../state/store.ts';
import { Menu, type MenuItem } from './Menu.tsx';
import { COMPARE_MODES } from './view-modes.ts';

export function CompareMenu(): ReactNode {
  const { setView, getState } = useSceneStore();
  const { mode, compare, probe } = useSceneState((state) => state.view);
  // A shadow map has nothing to compare and no surface to probe.
  const show = (changes: Partial<ViewSettings>) => setView({ ...changes, mode: showsMaps(mode) ? 'lit' : mode });

  function choose(chosen: CompareMode): void {
    const { document, view } = getState();
    const { algorithm } = document.shadows;
    const other = algorithm === 'hard' ? 'pcss' : 'hard';
    const rival = chosen === 'split' && view.rival === algorithm ? other : view.rival;
    show({ compare: chosen, rival, probe: probe && chosen !== 'grid' });
  }

  const modes = Object.entries(COMPARE_MODES).map(([value, label]): MenuItem => {
    return { label, tick: { role: 'menuitemradio', isOn: value === compare }, run: () => choose(value as CompareMode) };
  });
  const probing: MenuItem = {
    label: 'Probe a point',
    tick: { role: 'menuitemcheckbox', isOn: probe },
    run: () => show({ probe: !probe, compare: compare === 'grid' ? 'off' : compare }),
  };
  return <Menu icon={Columns2} label="Compare" look="labelled" sections={[modes, [probing]]} />;
}
