import { useThree } from '@react-three/fiber';
import { useEffect, useRef } from 'react';
import { Box3 } from 'three';
import { useSceneStore } from '../state/context.ts';
import { framingPose } from './camera.ts';

/** Whenever `requests` goes up, frames the selected objects, or else all models, or else whatever there is. */
export function Framing({ requests }: { readonly requests: number }): null {
  const store = useSceneStore();
  const getRoot = useThree((state) => state.get);
  const answered = useRef(requests);

  useEffect(() => {
    if (answered.current === requests) return;
    answered.current = requests;
    const { scene, size } = getRoot();
    const { document, selection } = store.getState();
    const selected = document.objects.filter(({ id }) => selection.includes(id));
    const models = document.objects.filter(({ geometry }) => geometry.type === 'model');
    const box = new Box3();
    for (const { id } of [selected, models].find(({ length }) => length > 0) ?? document.objects) {
      const group = scene.getObjectByName(id);
      if (group) box.expandByObject(group, true);
    }
    if (!box.isEmpty()) store.moveCamera(framingPose(document.camera, size.width / size.height, box));
  }, [requests, getRoot, store]);

  return null;
}
