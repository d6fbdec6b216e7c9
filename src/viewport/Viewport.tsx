import { Canvas } from '@react-three/fiber';
import { useEffect, useMemo, useState, useSyncExternalStore, type ReactNode } from 'react';
import { useSceneState, useSceneStore } from '../state/context.ts';
import type { Pose } from './camera.ts';
import { Framing } from './Framing.tsx';
import { Handles } from './handles/Handles.tsx';
import type { Preview } from './handles/use-drag.ts';
import { Orbit } from './Orbit.tsx';
import { createPacer } from './pacer.ts';
import { SceneImages } from './scene-images.ts';
import { CANVAS_SETTINGS, SceneView } from './SceneView.tsx';
import { Picking } from './selection/Picking.tsx';
import { useHighlight } from './selection/use-highlight.ts';
import './viewport.css';

/** The editor's view of the scene-state context. It fills its parent, and draws only when something has changed. */
export function Viewport(): ReactNode {
  const store = useSceneStore();
  const stored = useSceneState((state) => state.document);
  const mode = useSceneState((state) => state.view.mode);
  const panelsHidden = useSceneState((state) => state.view.panelsHidden);
  const framingRequests = useSceneState((state) => state.framingRequests);
  const selection = useSceneState((state) => state.selection);
  const pacer = useMemo(() => createPacer(store), [store]);

  const sceneImages = useMemo(() => new SceneImages((text) => store.notify('warning', text)), [store]);
  const images = useSyncExternalStore(sceneImages.subscribe, sceneImages.getDecoded);
  useEffect(() => void sceneImages.prepare(stored.objects, store.assets), [sceneImages, stored.objects, store]);

  // A gesture stays here until it ends, so that the rest of the editor is not rendered for each step.
  const [moving, setMoving] = useState<Pose>();
  const [preview, setPreview] = useState<Preview>();
  const document = useMemo(() => {
    const edited = preview ? preview.edit(stored) : stored;
    return moving ? { ...edited, camera: { ...edited.camera, ...moving } } : edited;
  }, [stored, moving, preview]);

  const isEditable = mode !== 'depth' && !panelsHidden;
  const highlight = useHighlight(document, isEditable ? selection : []);

  function rest(pose: Pose): void {
    store.moveCamera(pose);
    setMoving(undefined);
  }

  return (
    <div className="viewport">
      <Canvas {...CANVAS_SETTINGS} frameloop="demand">
        <SceneView
          document={document}
          assets={store.assets}
          images={images}
          view={mode}
          pacer={pacer}
          overlay={highlight}
        />
        <Orbit camera={stored.camera} onMove={setMoving} onRest={rest} />
        <Framing requests={framingRequests} />
        {mode !== 'depth' && <Picking />}
      </Canvas>
      {isEditable && <Handles document={document} preview={preview} onPreview={setPreview} />}
    </div>
  );
}
