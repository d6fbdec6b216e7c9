import { useThree } from '@react-three/fiber';
import { useEffect, useRef } from 'react';
import { Box3, Vector3, type Scene } from 'three';
import { worldBounds } from '../../scene/space/extent.ts';
import { useSceneStore } from '../../state/context.ts';
import type { FramingRequest, SceneState } from '../../state/store.ts';
import { framingPose, revealingPose } from '../../render/camera.ts';
import { viewedCamera } from './viewed-camera.ts';

/** The selected objects, or else all models, or else whatever there is; and with them any selected lights. */
function subjectIn(scene: Scene, { document, selection }: SceneState): Box3 {
  const isSelected = ({ id }: { id: string }) => selection.includes(id);
  const models = document.objects.filter(({ geometry }) => geometry.type === 'model');
  const objects = [document.objects.filter(isSelected), models].find(({ length }) => length > 0) ?? document.objects;
  const nodesOf = (items: readonly { id: string }[]) => items.flatMap(({ id }) => scene.getObjectByName(id) ?? []);
  const box = new Box3();
  for (const group of nodesOf(objects)) box.expandByObject(group, true);
  for (const light of nodesOf(document.lights.filter(isSelected))) {
    box.expandByPoint(light.getWorldPosition(new Vector3()));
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
