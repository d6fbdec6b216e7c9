import { useThree } from '@react-three/fiber';
import { useEffect, useRef } from 'react';
import { Box3, Vector3, type Scene } from 'three';
import { distance } from '../../math/vector.ts';
import { usesField } from '../../scene/lights/light-types.ts';
import type { SceneDocument, SceneObject } from '../../scene/schema.ts';
import { worldBounds } from '../../scene/space/extent.ts';
import { worldLight } from '../../scene/space/world.ts';
import { isGroup, isLight, isShown, withDescendants } from '../../scene/tree.ts';
import { useSceneStore } from '../../state/context.ts';
import type { FramingRequest, SceneState } from '../../state/store.ts';
import { framingPose, revealingPose, type Pose } from '../../render/camera.ts';
import { viewedCamera } from './viewed-camera.ts';

/** How many times as far off the camera may go for a light. */
const MOST_BACKING = 1.25;

function boxOf(scene: Scene, objects: readonly SceneObject[]): Box3 {
  const box = new Box3();
  for (const node of objects.flatMap(({ id }) => scene.getObjectByName(id) ?? [])) box.expandByObject(node, true);
  return box;
}

/** All models, or else all but planes and skies, or else whatever there is. */
function subjectIn(scene: Scene, document: SceneDocument): Box3 | undefined {
  const shown = document.objects.filter((object) => !isGroup(object) && isShown(document, object));
  const choices = [
    shown.filter(({ geometry }) => geometry.type === 'model'),
    shown.filter(({ geometry, castShadow }) => geometry.type !== 'plane' && castShadow),
    shown,
  ];
  // Each box reads every vertex, so no more are made than it takes.
  for (const objects of choices) {
    const box = boxOf(scene, objects);
    if (!box.isEmpty()) return box;
  }
  return undefined;
}

function poseFor(scene: Scene, { document, selection }: SceneState, aspect: number): Pose | undefined {
  const camera = viewedCamera(document.camera, aspect);
  const selected = boxOf(
    scene,
    document.objects.filter(({ id }) => selection.includes(id)),
  );
  if (!selected.isEmpty()) return framingPose(camera, aspect, selected);
  const subject = subjectIn(scene, document);
  const whole = subject && framingPose(camera, aspect, subject);
  const light = withDescendants(document, selection).find(isLight);
  if (!light) return whole;
  // A light stands far from what it lights, which is what one looks at while placing it. In a scene too large for the
  // present distance, that is the point that it aims at.
  if (whole && distance(whole.position, whole.target) <= distance(camera.position, camera.target) * MOST_BACKING)
    return whole;
  const { position, target } = worldLight(document, light);
  const aim = new Vector3(...(usesField(light, 'target') ? target : position));
  return framingPose(camera, aspect, new Box3(aim, aim));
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
    if (request.reveal) {
      const bounds = worldBounds(document, request.reveal, store.assets.boundsOf);
      const pose = bounds && revealingPose(viewedCamera(document.camera, aspect), aspect, bounds);
      if (pose) store.moveCamera(pose);
    } else {
      const pose = poseFor(scene, store.getState(), aspect);
      if (pose) store.moveCamera(pose);
    }
  }, [request, getRoot, store]);

  return null;
}
