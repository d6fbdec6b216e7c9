import type { ReactNode } from 'react';
import { updateMaterial, updateObject, updateScene, updateSection } from '../../scene/edits/update.ts';
import { isMoving } from '../../scene/time/moving.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import { groundOf } from '../../scene/space/ground.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { SCENE } from '../help/captions.ts';
import { NUMBERS } from '../help/numbers.ts';
import { colorField, numberField, vectorField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { PLANE_SIZE } from './dimensions.ts';
import { useSetter } from './hooks.ts';

export function SceneFields(): ReactNode {
  const { edit } = useSceneStore();
  const ambient = useSceneState((state) => state.document.ambient);
  const background = useSceneState((state) => state.document.background);
  const ground = useSceneState((state) => groundOf(state.document));
  const duration = useSceneState(({ document }) => isMoving(document) && document.duration);
  const setAmbient = useSetter<SceneDocument['ambient']>((changes) => updateSection('ambient', changes));
  const setScene = useSetter<SceneDocument>(updateScene);
  const plane = ground?.geometry.type === 'plane' && ground.geometry;
  return (
    <Fields
      key={ground?.id}
      name="scene"
      fields={{
        duration: duration !== false && numberField(NUMBERS.duration, duration, setScene('duration')),
        ambient: numberField(NUMBERS.ambientIntensity, ambient.intensity, setAmbient('intensity')),
        ambientColor: colorField(SCENE.ambientColor, ambient.color, setAmbient('color')),
        background: colorField(SCENE.background, background, setScene('background')),
        planeSize:
          plane &&
          vectorField(NUMBERS.planeSize, PLANE_SIZE, [plane.size], (change) =>
            edit(updateObject(ground!.id, { geometry: { ...plane, size: change(plane.size) } }), 'planeSize'),
          ),
        planeFade:
          plane &&
          numberField(NUMBERS.fade, plane.fade ?? 0, (fade) =>
            edit(updateObject(ground!.id, { geometry: { ...plane, fade } }), 'planeFade'),
          ),
        planeColor:
          ground !== undefined &&
          colorField(SCENE.planeColor, ground.material.color, (color) =>
            edit(updateMaterial(ground.id, { color }), 'planeColor'),
          ),
      }}
    />
  );
}
