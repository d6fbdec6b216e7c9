import { FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSceneState } from '../state/context.ts';
import './stage-bar.css';

/** The line over the picture: an invitation until the scene holds a model of the user's, and the frame time. */
export function StageBar({ onAddModel }: { readonly onAddModel: () => void }): ReactNode {
  const frameMs = useSceneState((state) => state.stats.frameMs);
  const hasOwnModel = useSceneState(({ document }) =>
    document.objects.some(({ geometry, placeholder }) => geometry.type === 'model' && !placeholder),
  );
  return (
    <div className="stage-bar">
      {!hasOwnModel && (
        <button type="button" className="invitation floating" onClick={onAddModel}>
          <FileUp size={15} strokeWidth={1.75} />
          <span>
            Drop a model anywhere, or <u>choose a file</u>
          </span>
        </button>
      )}
      {frameMs !== undefined && (
        <p className="frame-time floating" title="The time the last frame took to draw">
          <span className="visually-hidden">Frame time </span>
          {frameMs.toFixed(frameMs < 100 ? 1 : 0)} ms
        </p>
      )}
    </div>
  );
}
