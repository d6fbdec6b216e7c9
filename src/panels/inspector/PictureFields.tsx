import type { ReactNode } from 'react';
import { updateScene } from '../../scene/edits/update.ts';
import { TONE_MAPPINGS } from '../../scene/parameters.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import { useSceneState } from '../../state/context.ts';
import { ENVIRONMENT } from '../help/captions.ts';
import { NUMBERS } from '../help/numbers.ts';
import { numberField, selectField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { useSetter } from './hooks.ts';

const CURVES = Object.entries(TONE_MAPPINGS) as [SceneDocument['toneMapping'], string][];

/** How light becomes the picture's colours. */
export function PictureFields(): ReactNode {
  const toneMapping = useSceneState((state) => state.document.toneMapping);
  const exposure = useSceneState((state) => state.document.exposure);
  const set = useSetter<SceneDocument>(updateScene);
  return (
    <Fields
      name="picture"
      fields={{
        toneMapping: selectField(ENVIRONMENT.toneMapping, CURVES, toneMapping, set('toneMapping')),
        exposure: numberField(NUMBERS.exposure, exposure, set('exposure')),
      }}
    />
  );
}
