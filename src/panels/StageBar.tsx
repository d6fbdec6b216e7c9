import { Eye, FileUp } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useSceneState, useSceneStore } from '../state/context.ts';
import type { SceneFiles } from '../state/files.ts';
import { VIEW_MODES } from './view-modes.ts';
import './stage-bar.css';

/** The line over the picture: the frame time, and the way out of a special view or else an invitation to drop. */
export function StageBar({ files }: { readonly files: SceneFiles }): ReactNode {
  const { setView } = useSceneStore();
  const hasDrawn = useSceneState((state) => state.stats.frameMs !== undefined);
  const mode = useSceneState((state) => state.view.mode);
  const hasOwnModel = useSceneState(({ document }) =>
    document.objects.some(({ geometry, placeholder }) => geometry.type === 'model' && !placeholder),
  );
  return (
    <div className="stage-bar">
      {mode !== 'lit' && (
        <p className="invitation floating">
          <Eye size={15} strokeWidth={1.75} />
          {VIEW_MODES[mode]} view ·
          <button type="button" onClick={() => setView({ mode: 'lit' })}>
            Back to the picture
          </button>
        </p>
      )}
      {mode === 'lit' && !hasOwnModel && (
        <p className="invitation floating" data-drop>
          <FileUp size={15} strokeWidth={1.75} />
          Drop a model anywhere, or
          <button type="button" onClick={files.chooseModel}>
            choose a file
          </button>
          <span className="if-room">
            or{' '}
            <button type="button" aria-label="Choose a folder" onClick={files.chooseFolder}>
              folder
            </button>
          </span>
        </p>
      )}
      {hasDrawn && <FrameTime />}
    </div>
  );
}

/** It is written by hand, so that playing renders nothing. */
function FrameTime(): ReactNode {
  const { subscribe, getState } = useSceneStore();
  const readout = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const show = () => {
      const { frameMs = 0, scale = 1 } = getState().stats;
      const time = `${frameMs.toFixed(frameMs < 100 ? 1 : 0)} ms`;
      readout.current!.textContent = scale < 1 ? `${time} at ${Math.round(100 * scale)}%` : time;
    };
    show();
    return subscribe(show);
  }, [subscribe, getState]);
  return (
    <p className="frame-time floating">
      <span className="visually-hidden">Frame time </span>
      <span ref={readout} />
    </p>
  );
}
