import type { ReactNode } from 'react';
import { updateSection } from '../../scene/edits/update.ts';
import { usesField } from '../../scene/lights/light-types.ts';
import { PROJECTIONS } from '../../scene/parameters.ts';
import type { SceneCamera, SceneDocument } from '../../scene/schema.ts';
import { shownLights } from '../../scene/tree.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import type { ViewMode } from '../../state/store.ts';
import { VIEW } from '../help/captions.ts';
import { NUMBERS } from '../help/numbers.ts';
import { numberField, segmentsField, selectField, switchField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { VIEW_MODES } from '../view-modes.ts';
import { useSetter } from './hooks.ts';

const CAPS = [0, 120, 60, 30, 15, 5].map((rate) => [rate, rate === 0 ? 'None' : `${rate} per second`] as const);

/** Why a view is black, or no different from the lit one. */
function lackIn(document: SceneDocument, mode: ViewMode): string | undefined {
  if (mode === 'lit') return undefined;
  const lights = shownLights(document);
  if (lights.length === 0) {
    if (!document.environment) return 'No light is on, so this view has nothing to show.';
    return mode === 'visibility' ? undefined : 'This view shows the maps of a light, and only the environment is on.';
  }
  const isStated = lights.some((light) => usesField(light, 'cascades') && Number(light.cascades) > 1);
  if (mode !== 'cascades' || isStated) return undefined;
  return 'A light is tinted only while it has cascades: when the camera sees a small part of a wide scene.';
}

export function ViewFields(): ReactNode {
  const { setView } = useSceneStore();
  const view = useSceneState((state) => state.view);
  const { projection, fov } = useSceneState((state) => state.document.camera);
  const lack = useSceneState((state) => lackIn(state.document, state.view.mode));
  const set = useSetter<SceneCamera>((changes) => updateSection('camera', changes));
  return (
    <>
      <Fields
        name="view"
        fields={{ mode: segmentsField(VIEW.mode, VIEW_MODES, view.mode, (mode) => setView({ mode })) }}
      />
      {lack && <p className="section-note">{lack}</p>}
      <Fields
        name="view"
        fields={{
          projection: segmentsField(VIEW.projection, PROJECTIONS, projection, set('projection')),
          fov: projection === 'perspective' && numberField(NUMBERS.fov, fov, set('fov')),
          cap: selectField(VIEW.cap, CAPS, view.frameRateCap, (frameRateCap) => setView({ frameRateCap })),
          adapts: switchField(VIEW.adapts, view.adaptsResolution, (adaptsResolution) => setView({ adaptsResolution })),
        }}
      />
    </>
  );
}
