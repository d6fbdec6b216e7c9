import { FileUp, PanelRightOpen } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { lazyBaker } from '../headless/lazy-baker.ts';
import { Button } from '../panels/Button.tsx';
import { FilterSwitch } from '../panels/FilterSwitch.tsx';
import { Inspector } from '../panels/inspector/Inspector.tsx';
import { Notices } from '../panels/Notices.tsx';
import { ContextMenu } from '../panels/outliner/ContextMenu.tsx';
import { Outliner } from '../panels/outliner/Outliner.tsx';
import { StageBar } from '../panels/StageBar.tsx';
import { Toolbar } from '../panels/Toolbar.tsx';
import { isMoving } from '../scene/time/moving.ts';
import type { Autosaves } from '../state/autosaves.ts';
import { bakeLighting } from '../state/baking.ts';
import { useSceneState, useSceneStore } from '../state/context.ts';
import type { SceneFiles } from '../state/files.ts';
import { Viewport } from '../viewport/Viewport.tsx';
import { CrashGuard, NeedsWebGL2 } from './guards.tsx';
import { OutputTools } from './OutputTools.tsx';
import { useFileDrop } from './use-file-drop.ts';
import { useGestureEnd } from './use-gesture-end.ts';
import { usePaste } from './use-paste.ts';
import { useSliderSwipes } from './use-slider-swipes.ts';
import './layout.css';

const Timeline = lazy(() => import('../panels/animation/Timeline.tsx'));
const LessonCard = lazy(() => import('../lessons/LessonCard.tsx'));
const Probe = lazy(() => import('../probe/Probe.tsx'));

const DROP_HINTS = {
  image: 'Drop the image on an object to make it its texture',
  files: 'Drop a model where it should stand, an HDR sky to add it, or a scene to open it',
};

interface AppProps {
  readonly files: SceneFiles;
  readonly autosaves: Autosaves;
}

export function App({ files, autosaves }: AppProps): ReactNode {
  const store = useSceneStore();
  const onBake = () => void bakeLighting(store, lazyBaker);
  const panelsHidden = useSceneState((state) => state.view.panelsHidden);
  const moves = useSceneState((state) => isMoving(state.document));
  const lesson = useSceneState((state) => state.lesson);
  const dragged = useFileDrop(files);
  useGestureEnd();
  usePaste(files);
  useSliderSwipes();

  return (
    <div className="app" data-panels-hidden={panelsHidden}>
      <Toolbar files={files} autosaves={autosaves}>
        <OutputTools files={files} />
      </Toolbar>
      <main className="stage">
        <div className="stage-view">
          <GuardedView onSave={files.save} />
        </div>
        <div className="stage-overlay">
          <StageBar files={files} />
          {panelsHidden && (
            <div className="show-panels">
              <Button
                icon={PanelRightOpen}
                label="Show panels"
                keys="H"
                onClick={() => store.setView({ panelsHidden: false })}
              />
            </div>
          )}
          <Notices />
          <Suspense>{moves && <Timeline />}</Suspense>
        </div>
        <FilterSwitch onBake={onBake} />
      </main>
      <div className="side">
        <Suspense>{lesson && <LessonCard step={lesson} />}</Suspense>
        <Outliner files={files} />
        <Inspector files={files} onBake={onBake} />
      </div>
      <ContextMenu files={files} />
      {dragged && (
        <div className="drop-cover">
          <p className="floating">
            <FileUp size={20} strokeWidth={1.5} />
            {DROP_HINTS[dragged]}
          </p>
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
