import { invalidate } from '@react-three/fiber';
import { Expand, Focus, Search, X, type LucideIcon } from 'lucide-react';
import { useLayoutEffect, useState, type ReactNode } from 'react';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import type { CompareMode } from '../../state/store.ts';
import { ErrorView } from './ErrorView.tsx';
import { GridView } from './GridView.tsx';
import type { ComparisonProps } from './hooks.ts';
import { SplitView } from './SplitView.tsx';
import { useSurvey } from './use-survey.ts';
import './compare.css';
import './magnifier.css';

const VIEWS = { split: SplitView, grid: GridView, error: ErrorView };

interface Props extends ComparisonProps {
  readonly mode: Exclude<CompareMode, 'off'>;
}

/** Takes over the drawing of the view, and lays its labels and controls over it. */
export default function Comparison({ mode, ...props }: Props): ReactNode {
  const { setView } = useSceneStore();
  const { divider, closeUp, magnifier } = useSceneState((state) => state.view);
  const [hasPenumbra, setHasPenumbra] = useState(true);
  const { aim, onDraw } = useSurvey(mode, props, setHasPenumbra);
  // A frame reads these from the store, since the survey ahead of it may have changed them.
  useLayoutEffect(() => invalidate(), [divider, closeUp, magnifier]);

  function toggleMagnifier(): void {
    if (magnifier) setView({ magnifier: undefined });
    else if (mode === 'grid' && closeUp) setView({ magnifier: { x: 0.5, y: 0.5 } });
    else aim('magnifier');
  }

  function toggleCloseUp(): void {
    if (closeUp) setView({ closeUp: undefined });
    else aim('closeUp');
    if (magnifier) aim('magnifier');
  }

  const View = VIEWS[mode];
  return (
    <div className="compare" data-mode={mode}>
      <div className="compare-bar floating">
        {mode === 'grid' && !closeUp && !hasPenumbra && <p role="status">No shadow’s edge is in view</p>}
        {mode === 'grid' && (
          <Tool
            icon={closeUp ? Expand : Focus}
            label={closeUp ? 'Whole picture' : 'Close-up'}
            onClick={toggleCloseUp}
          />
        )}
        <Tool icon={Search} label="Magnifier" isOn={magnifier !== undefined} onClick={toggleMagnifier} />
        <Tool icon={X} label="Stop comparing" onClick={() => setView({ compare: 'off' })} />
      </div>
      <View {...props} onDraw={onDraw} />
    </div>
  );
}

interface ToolProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly isOn?: boolean;
  readonly onClick: () => void;
}

function Tool({ icon: Icon, label, isOn, onClick }: ToolProps): ReactNode {
  return (
    <button type="button" aria-label={label} aria-pressed={isOn} onClick={onClick}>
      <Icon size={14} strokeWidth={1.75} />
      <span>{label}</span>
    </button>
  );
}
