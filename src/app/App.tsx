import { FileUp, PanelRightOpen } from 'lucide-react';
import { lazy, Suspense, useMemo, type ReactNode } from 'react';
import { Button } from '../panels/Button.tsx';
import { FilterSwitch } from '../panels/FilterSwitch.tsx';
import { Inspector } from '../panels/inspector/Inspector.tsx';
import { Notices } from '../panels/Notices.tsx';
import { Outliner } from '../panels/outliner/Outliner.tsx';
import { StageBar } from '../panels/StageBar.tsx';
import { Toolbar } from '../panels/Toolbar.tsx';
import { isMoving } from '../scene/moving.ts';
import type { Autosaves } from '../state/autosaves.ts';
import { useSceneState, useSceneStore } from '../state/context.ts';
import type { SceneFiles } from '../state/files.ts';
import { Viewport } from '../viewport/Viewport.tsx';
import { fileCommands } from './file-commands.ts';
import { CrashGuard, NeedsWebGL2 } from './guards.tsx';
import { OutputTools } from './OutputTools.tsx';
import { useFileDrop } from './use-file-drop.ts';
import { useGestureEnd } from './use-gesture-end.ts';
import './layout.css';

const Timeline = lazy(() => import('../panels/animation/Timeline.tsx'));
const Probe = lazy(() => import('../probe/Probe.tsx'));

interface AppProps {
  readonly files: SceneFiles;
  readonly autosaves: Autosaves;
}

export function App({ files, autosaves }: AppProps): ReactNode {
  const { setView } = useSceneStore();
  const panelsHidden = useSceneState((state) => state.view.panelsHidden);
  const moves = useSceneState((state) => isMoving(state.document));
  const commands = useMemo(() => fileCommands(files), [files]);
  const isDragging = useFileDrop(files);
  useGestureEnd();

  return (
    <div className="app" data-panels-hidden={panelsHidden}>
      <Toolbar commands={commands} autosaves={autosaves}>
        <OutputTools files={files} commands={commands} />
      </Toolbar>
      <main className="stage">
        <div className="stage-view">
          <GuardedView onSave={commands.save} />
        </div>
        <div className="stage-overlay">
          <StageBar onAddModel={commands.addModel} />
          {panelsHidden && (
            <div className="show-panels">
              <Button
                icon={PanelRightOpen}
                label="Show panels"
                keys="H"
                onClick={() => setView({ panelsHidden: false })}
              />
            </div>
          )}
          <Notices />
          <Suspense>{moves && <Timeline />}</Suspense>
          <FilterSwitch />
        </div>
      </main>
      <div className="side">
        <Outliner />
        <Inspector />
      </div>
      {isDragging && (
        <div className="drop-cover">
          <FileUp size={32} strokeWidth={1.5} />
          Drop a model to add it, or a scene to open it
        </div>
      )}
    </div>
  );
}

function GuardedView({ onSave }: { readonly onSave: () => void }): ReactNode {
  const document = useSceneState((state) => state.document);
  const isProbing = useSceneState((state) => state.view.probe);
  return (
    <NeedsWebGL2>
      <CrashGuard part="The view" onSave={onSave} retryOn={document}>
        <Viewport tool={(stage) => isProbing && <Probe stage={stage} />} />
      </CrashGuard>
    </NeedsWebGL2>
  );
}
