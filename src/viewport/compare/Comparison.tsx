import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSceneStore } from '../../state/context.ts';
import type { CompareMode } from '../../state/store.ts';
import { ErrorView } from './ErrorView.tsx';
import { GridView } from './GridView.tsx';
import type { ComparisonProps } from './hooks.ts';
import { SplitView } from './SplitView.tsx';
import './compare.css';

const VIEWS = { split: SplitView, grid: GridView, error: ErrorView };

interface Props extends ComparisonProps {
  readonly mode: Exclude<CompareMode, 'off'>;
}

/** Takes over the drawing of the view, and lays its labels and controls over it. */
export default function Comparison({ mode, ...props }: Props): ReactNode {
  const { setView } = useSceneStore();
  const View = VIEWS[mode];
  return (
    <div className="compare" data-mode={mode}>
      <View {...props} />
      <button type="button" className="compare-close floating" onClick={() => setView({ compare: 'off' })}>
        <X size={14} strokeWidth={1.75} />
        Stop comparing
      </button>
    </div>
  );
}
