import { useState, type ReactNode } from 'react';
import { SKIES, type SkyName } from '../../model/skies.ts';
import { removeEnvironment, updateEnvironment } from '../../scene/edits/environment.ts';
import type { SceneEnvironment } from '../../scene/schema.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import type { SceneFiles } from '../../state/files.ts';
import { baseName } from '../../text/paths.ts';
import { ENVIRONMENT } from '../help/captions.ts';
import { NUMBERS } from '../help/numbers.ts';
import { colorField, numberField, selectField, switchField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { FileRow } from './FileRow.tsx';
import { useSetter } from './hooks.ts';
import { PanoramaThumbnail } from './PanoramaThumbnail.tsx';

type SkyChoice = SkyName | 'even' | 'image';

const BUILT_IN = Object.entries({ even: 'Even', ...SKIES }) as [SkyChoice, string][];

export function EnvironmentFields({ files }: { readonly files: SceneFiles }): ReactNode {
  const { assets, edit } = useSceneStore();
  const environment = useSceneState((state) => state.document.environment);
  // A scene keeps nothing of an environment that is off, but switching it off and on again should lose nothing.
  const [switchedOff, setSwitchedOff] = useState<SceneEnvironment>();
  const set = useSetter<SceneEnvironment>(updateEnvironment);
  const src = environment?.src;

  function toggle(isOn: boolean): void {
    edit(isOn ? updateEnvironment(switchedOff ?? {}) : removeEnvironment);
    setSwitchedOff(environment);
  }

  function choose(sky: SkyChoice): void {
    if (sky !== 'image') edit(updateEnvironment({ src: undefined, sky: sky === 'even' ? undefined : sky }));
  }

  const choices = src ? [...BUILT_IN, ['image', 'Your image'] as const] : BUILT_IN;
  const chosen = src ? 'image' : (environment?.sky ?? 'even');
  return (
    <>
      <Fields
        name="environment"
        fields={{
          isOn: switchField(ENVIRONMENT.isOn, !!environment, toggle),
          sky: !!environment && selectField<SkyChoice>(ENVIRONMENT.sky, choices, chosen, choose),
        }}
      />
      <FileRow
        caption={ENVIRONMENT.image}
        text={src ? baseName(src) : 'Choose an HDR or EXR'}
        thumbnail={src && <PanoramaThumbnail panorama={assets.panorama(src)} />}
        onChoose={files.chooseEnvironment}
        onRemove={src ? () => edit(updateEnvironment({ src: undefined })) : undefined}
      />
      {environment && (
        <Fields
          name="sky"
          fields={{
            color: colorField(ENVIRONMENT.color, environment.color, set('color')),
            intensity: numberField(NUMBERS.environmentIntensity, environment.intensity, set('intensity')),
            rotation:
              chosen !== 'even' && numberField(NUMBERS.environmentRotation, environment.rotation, set('rotation')),
            background: switchField(ENVIRONMENT.background, environment.background, set('background')),
          }}
        />
      )}
    </>
  );
}
