import type { ReactNode } from 'react';
import { updateSection } from '../../scene/edits.ts';
import { PARAMETERS, PROJECTIONS } from '../../scene/parameters.ts';
import type { SceneCamera } from '../../scene/schema.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import type { ViewMode } from '../../state/store.ts';
import { numberField, segmentsField, selectField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { useSetter } from './hooks.ts';

const MODES: Record<ViewMode, string> = {
  lit: 'Lit',
  visibility: 'Visibility',
  depth: 'Shadow map',
  cascades: 'Cascades',
};
const CAPS = [0, 120, 60, 30, 15, 5].map((rate) => [rate, rate === 0 ? 'None' : `${rate} per second`] as const);

export function ViewFields(): ReactNode {
  const { setView } = useSceneStore();
  const view = useSceneState((state) => state.view);
  const { projection, fov } = useSceneState((state) => state.document.camera);
  const set = useSetter<SceneCamera>((changes) => updateSection('camera', changes));
  return (
    <Fields
      name="view"
      fields={{
        mode: segmentsField('Show', MODES, view.mode, (mode) => setView({ mode })),
        projection: segmentsField('Camera', PROJECTIONS, projection, set('projection')),
        fov: projection === 'perspective' && numberField(PARAMETERS.fov, fov, set('fov')),
        cap: selectField('Frame-rate cap', CAPS, view.frameRateCap, (frameRateCap) => setView({ frameRateCap })),
      }}
    />
  );
}
