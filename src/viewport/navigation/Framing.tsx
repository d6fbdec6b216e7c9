import { useThree } from '@react-three/fiber';
import { useEffect, useRef } from 'react';
import { Box3, type Scene } from 'three';
import { worldBounds } from '../../scene/space/extent.ts';
import { isGroup, isShown } from '../../scene/tree.ts';
import { useSceneStore } from '../../state/context.ts';
import type { FramingRequest, SceneState } from '../../state/store.ts';
import { framingPose, revealingPose } from '../../render/camera.ts';
import { viewedCamera } from './viewed-camera.ts';

/**
 * The selected objects, or else all models, or else all but planes and skies, or else whatever there is. A light adds
 * nothing: it stands far from what it lights, which is what one looks at while placing it.
 */
function subjectIn(scene: Scene, { document, selection }: SceneState): Box3 {
  const shown = document.objects.filter((object) => !isGroup(object) && isShown(document, object));
  const choices = [
    document.objects.filter(({ id }) => selection.includes(id)),
    shown.filter(({ geometry }) => geometry.type === 'model'),
    shown.filter(({ geometry, castShadow }) => geometry.type !== 'plane' && castShadow),
    shown,
  ];
  const box = new Box3();
  for (const objects of choices) {
    for (const node of objects.flatMap(({ id }) => scene.getObjectByName(id) ?? [])) box.expandByObject(node, true);
    if (!box.isEmpty()) break;
  }
  return box;
}

/** Moves the camera once for each new request. */
export function Framing({ request }: { readonly request: FramingRequest }): null {
  const store = useSceneStore();
  const getRoot = useThree((state) => state.get);
  const answered = useRef(request);

  useEffect(() => {
    if (answered.current === request) return;
    answered.current = request;
    const { scene, size } = getRoot();
    const { document } = store.getState();
    const aspect = size.width / size.height;
    const camera = viewedCamera(document.camera, aspect);
    if (request.reveal) {
      const bounds = worldBounds(document, request.reveal, store.assets.boundsOf);
      const pose = bounds && revealingPose(camera, aspect, bounds);
      if (pose) store.moveCamera(pose);
    } else {
      const box = subjectIn(scene, store.getState());
      if (!box.isEmpty()) store.moveCamera(framingPose(camera, aspect, box));
    }
  }, [request, getRoot, store]);

  return null;
}
