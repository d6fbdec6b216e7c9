import type { ReactNode } from 'react';
import type { PhysicalMapSlot } from '../../model/physical.ts';
import { type PhysicalNumber } from '../../scene/physical-parameters.ts';
import type { Surface } from '../../state/painting.ts';
import { MATERIAL } from '../help/captions.ts';
import { PHYSICAL_NUMBERS } from '../help/numbers.ts';
import { colorField, numberField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { Folder } from './Folder.tsx';
import { MapRow, StrengthMapRow } from './MapRow.tsx';
import { useLooks } from './use-looks.ts';

type ColorKey = 'emissive' | 'specularColor' | 'sheenColor' | 'attenuationColor';

/** The layers of a physical material, each with its maps. */
export function PhysicalFolders({ surfaces }: { readonly surfaces: readonly Surface[] }): ReactNode {
  const { set, shared } = useLooks(surfaces);
  const numbers = (...keys: PhysicalNumber[]) =>
    Object.fromEntries(keys.map((key) => [key, numberField(PHYSICAL_NUMBERS[key], shared(key), set(key))]));
  const color = (key: ColorKey) => ({ [key]: colorField(MATERIAL[key], shared(key), set(key)) });
  const map = (slot: PhysicalMapSlot) => <MapRow {...{ slot, surfaces }} />;
  return (
    <>
      <Folder title="Metal, roughness and occlusion maps">
        {map('metalnessMap')}
        {map('roughnessMap')}
        <StrengthMapRow slot="occlusionMap" surfaces={surfaces} />
      </Folder>
      <Folder title="Emission">
        <Fields name="emission" fields={{ ...color('emissive'), ...numbers('emissiveIntensity') }} />
        {map('emissiveMap')}
      </Folder>
      <Folder title="Clear coat">
        <Fields name="coat" fields={numbers('clearcoat', 'clearcoatRoughness')} />
        {map('clearcoatMap')}
        {map('clearcoatRoughnessMap')}
        <StrengthMapRow slot="clearcoatNormalMap" surfaces={surfaces} />
      </Folder>
      <Folder title="Sheen">
        <Fields name="sheen" fields={{ ...numbers('sheen', 'sheenRoughness'), ...color('sheenColor') }} />
        {map('sheenColorMap')}
        {map('sheenRoughnessMap')}
      </Folder>
      <Folder title="Glass">
        <Fields
          name="glass"
          fields={{
            ...numbers('transmission', 'ior', 'thickness', 'dispersion', 'attenuationDistance'),
            ...color('attenuationColor'),
          }}
        />
        {map('transmissionMap')}
        {map('thicknessMap')}
      </Folder>
      <Folder title="Highlights">
        <Fields
          name="highlights"
          fields={{
            ...numbers('specularIntensity'),
            ...color('specularColor'),
            ...numbers('anisotropy', 'anisotropyRotation', 'iridescence', 'iridescenceIOR'),
          }}
        />
        {map('specularIntensityMap')}
        {map('specularColorMap')}
        {map('anisotropyMap')}
        {map('iridescenceMap')}
        {map('iridescenceThicknessMap')}
      </Folder>
    </>
  );
}
