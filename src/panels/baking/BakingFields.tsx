import { Grid3x3, Trash2 } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import type { Lightmaps } from '../../model/lightmaps.ts';
import { bakeStatus } from '../../scene/bake-fingerprint.ts';
import { removeLightmaps } from '../../scene/edits/lightmaps.ts';
import { updateSection } from '../../scene/edits/update.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { Button } from '../Button.tsx';
import { BAKING } from '../help/captions.ts';
import { NUMBERS } from '../help/numbers.ts';
import { lengthField, numberField, switchField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { useLengthUnit, useSetter } from '../inspector/hooks.ts';
import { BakeButton, type BakeProps } from './BakeButton.tsx';

const AtlasDialog = lazy(() => import('./AtlasDialog.tsx'));

const densityOf = ({ texelsPerUnit }: Lightmaps) => Number(texelsPerUnit.toPrecision(3));

export function BakingFields({ onBake }: BakeProps): ReactNode {
  const { assets, edit, setView } = useSceneStore();
  const { bounces, texelDensity } = useSceneState((state) => state.document.shadows);
  const { showsTexels, filtersLightmaps } = useSceneState((state) => state.view);
  const lightmaps = useSceneState(({ document }) => document.lightmaps && assets.lightmaps(document.lightmaps.src));
  const status = useSceneState((state) => bakeStatus(state.document));
  const [showsAtlas, setShowsAtlas] = useState(false);
  const set = useSetter<SceneDocument['shadows']>((changes) => updateSection('shadows', changes));
  const unit = useLengthUnit();
  const firstDensity = lightmaps ? densityOf(lightmaps) : NUMBERS.texelDensity.default / unit;
  return (
    <>
      <Fields
        name="baking"
        fields={{
          bounces: numberField(NUMBERS.bounces, bounces, set('bounces')),
          isAutomatic: switchField(BAKING.isAutomatic, texelDensity === undefined, (isOn) =>
            set('texelDensity')(isOn ? undefined : firstDensity),
          ),
          density:
            texelDensity !== undefined &&
            lengthField(NUMBERS.texelDensity, 1 / unit, texelDensity, set('texelDensity')),
          texels:
            status === 'current' && switchField(BAKING.texels, showsTexels, (isOn) => setView({ showsTexels: isOn })),
          bilinear:
            status === 'current' &&
            switchField(BAKING.bilinear, filtersLightmaps, (isOn) => setView({ filtersLightmaps: isOn })),
        }}
      />
      {texelDensity !== undefined && (
        <p className="section-note">Twice the density gives sharper shadows, for four times the time and memory.</p>
      )}
      <p className="section-note bake-status" data-status={status} aria-live="polite">
        {!lightmaps && 'Traces the light on still objects once, and keeps it in a texture.'}
        {status === 'outdated' && 'Outdated: the scene has changed since it was baked.'}
        {status === 'current' &&
          `${lightmaps!.width} × ${lightmaps!.height} texels, at ${densityOf(lightmaps!)} per unit.`}
      </p>
      <div className="bake-actions">
        <BakeButton onBake={onBake} />
        {lightmaps && (
          <>
            <Button icon={Grid3x3} label="Show atlas" look="labelled" onClick={() => setShowsAtlas(true)} />
            <Button icon={Trash2} label="Remove the bake" onClick={() => edit(removeLightmaps)} />
          </>
        )}
      </div>
      <Suspense>
        {showsAtlas && lightmaps && <AtlasDialog lightmaps={lightmaps} onClose={() => setShowsAtlas(false)} />}
      </Suspense>
    </>
  );
}
