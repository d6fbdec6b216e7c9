import { Canvas, invalidate } from '@react-three/fiber';
import { lazy, Suspense, useEffect, useLayoutEffect, useMemo, useRef, useState, useSyncExternalStore } from 'react';
import type { ReactNode } from 'react';
import { useSceneState, useSceneStore } from '../state/context.ts';
import { useShownLightmaps } from '../state/shown-lightmaps.ts';
import { showsMaps } from '../state/shows-maps.ts';
import type { Pose } from '../render/camera.ts';
import type { Draw } from './compare/hooks.ts';
import { Framing } from './navigation/Framing.tsx';
import { Handles } from './handles/Handles.tsx';
import type { Preview } from './handles/use-drag.ts';
import { useViewKeys } from './navigation/use-view-keys.ts';
import { Orbit } from './navigation/Orbit.tsx';
import { createViewedCamera } from './navigation/viewed-camera.ts';
import { Movement } from './pacing/movement.ts';
import { createPacer } from './pacing/pacer.ts';
import { SceneImages } from '../render/material/scene-images.ts';
import { CANVAS_SETTINGS, SceneView } from './SceneView.tsx';
import { Picking } from './selection/Picking.tsx';
import { useHighlight } from './selection/use-highlight.ts';
import type { Stage } from '../render/stage.ts';
import './viewport.css';

const Comparison = lazy(() => import('./compare/Comparison.tsx'));
const ViewCube = lazy(() => import('./navigation/ViewCube.tsx'));

/** The picture is kept after it is shown, so that a thumbnail takes no frame of its own. */
const GL_SETTINGS = { ...CANVAS_SETTINGS.gl, preserveDrawingBuffer: true };

interface ViewportProps {
  /** Lies over the view, for as long as a point of the view is a point of the scene. */
  readonly tool?: (stage: Stage) => ReactNode;
}

/** The editor's view of the scene-state context. It fills its parent, and draws only when something has changed. */
export function Viewport({ tool }: ViewportProps): ReactNode {
  const store = useSceneStore();
  const stored = useSceneState((state) => state.document);
  const mode = useSceneState((state) => state.view.mode);
  const panelsHidden = useSceneState((state) => state.view.panelsHidden);
  // A shadow map has nothing to compare.
  const compare = useSceneState(({ view }) => (showsMaps(view.mode) ? 'off' : view.compare));
  const framing = useSceneState((state) => state.framing);
  const selection = useSceneState((state) => state.selection);
  const isProbing = useSceneState((state) => state.view.probe);
  const [movement] = useState(() => new Movement(() => invalidate()));
  useEffect(() => movement.listen(), [movement]);
  const pacer = useMemo(() => createPacer(store, movement), [store, movement]);

  const sceneImages = useMemo(() => new SceneImages((text) => store.notify('warning', text)), [store]);
  const images = useSyncExternalStore(sceneImages.subscribe, sceneImages.getDecoded);
  useEffect(() => void sceneImages.prepare(stored.objects, store.assets), [sceneImages, stored.objects, store]);

  // A gesture stays here until it ends, so that the rest of the editor is not rendered for each step.
  const [moving, setMoving] = useState<Pose>();
  const [preview, setPreview] = useState<Preview>();
  const edited = useMemo(() => (preview ? preview.edit(stored) : stored), [stored, preview]);
  const document = useMemo(
    () => (moving ? { ...edited, camera: { ...edited.camera, ...moving } } : edited),
    [edited, moving],
  );
  const bake = useShownLightmaps(edited);
  const showsTexels = useSceneState((state) => state.view.showsTexels);
  const filtersLightmaps = useSceneState((state) => state.view.filtersLightmaps);
  useLayoutEffect(() => movement.noteChange(), [movement, document]);

  // The first frame can come before `stage` is set.
  const canvasRef = useRef<HTMLCanvasElement>(null);
  const [stage, setStage] = useState<Stage | null>(null);
  const [comparison, setComparison] = useState<{ readonly draw: Draw }>();

  // Only then is a point of the view a point of the scene.
  const fillsView = mode !== 'depth' && compare !== 'grid';
  const isEditable = fillsView && !panelsHidden;
  const highlight = useHighlight(document, isEditable ? selection : []);

  const viewKeys = useViewKeys();

  function reportProgress(progress: number): void {
    // While the scene plays it never comes to rest.
    const refined = progress < 1 && !store.clock.playing ? progress : undefined;
    if (refined !== store.getState().stats.refined) store.reportStats({ refined });
    const canvas = mode === 'lit' && !comparison && canvasRef.current;
    store.lastFrame.note(canvas ? { canvas, document } : undefined);
  }

  function rest(pose: Pose): void {
    store.moveCamera(pose);
    setMoving(undefined);
  }

  return (
    <div className="viewport">
      <Canvas
        ref={canvasRef}
        className="scene-canvas"
        {...CANVAS_SETTINGS}
        gl={GL_SETTINGS}
        frameloop="demand"
        {...viewKeys}
      >
        <SceneView
          document={document}
          assets={store.assets}
          images={images}
          {...bake}
          showsTexels={showsTexels}
          filtersLightmaps={filtersLightmaps}
          view={mode}
          clock={store.clock}
          pacer={pacer}
          cameraOf={createViewedCamera}
          overlay={comparison ? undefined : highlight}
          draw={comparison?.draw}
          onProgress={reportProgress}
          ref={setStage}
        />
        <Orbit onMove={setMoving} onRest={rest} />
        <Framing request={framing} />
        {fillsView && <Picking />}
      </Canvas>
      <Suspense>
        <ViewCube
          camera={document.camera}
          isHidden={!isEditable || isProbing || compare !== 'off'}
          onChoose={store.moveCamera}
        />
      </Suspense>
      <Suspense>
        {stage && !showsMaps(mode) && compare !== 'off' && (
          <Comparison mode={compare} stage={stage} view={mode} highlight={highlight} onDraw={setComparison} />
        )}
      </Suspense>
      {isEditable && <Handles document={document} preview={preview} onPreview={setPreview} />}
      <Suspense>{stage && fillsView && tool?.(stage)}</Suspense>
    </div>
  );
}
