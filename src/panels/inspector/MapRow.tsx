import type { ReactNode } from 'react';
import { forEach } from '../../scene/edits/for-each.ts';
import type { MapSlot } from '../../scene/schema/material.ts';
import { paint } from '../../scene/edits/paint.ts';
import { chooseFiles } from '../../state/choose-files.ts';
import { useSceneStore } from '../../state/context.ts';
import { adjustMaps, applyImage, IMAGE_EXTENSIONS, storeImage, type Surface } from '../../state/painting.ts';
import { MAPS } from '../help/maps.ts';
import { NUMBERS } from '../help/numbers.ts';
import { numberField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { common, MIXED_TEXT } from '../inputs/mixed.ts';
import { FileRow } from './FileRow.tsx';
import { Thumbnail } from './Thumbnail.tsx';

interface MapRowProps {
  readonly slot: MapSlot;
  readonly surfaces: readonly Surface[];
}

/** The image in one slot of a material: press to choose another, or drop one on the row. */
export function MapRow({ slot, surfaces }: MapRowProps): ReactNode {
  const { assets, edit, notify } = useSceneStore();
  const file = common(
    surfaces.flatMap(({ looks, imageOf }) => looks.map(({ [slot]: map }) => (map ? imageOf(map) : undefined))),
  );
  const text = file === null ? MIXED_TEXT : (file?.name ?? 'Choose an image');

  const choose = () =>
    chooseFiles({ accept: IMAGE_EXTENSIONS.join() }, (chosen) => {
      for (const [name, blob] of chosen) {
        storeImage(assets, { name, blob }).then(
          (src) => edit(applyImage(surfaces, slot, src)),
          ({ message }: Error) => notify('error', message),
        );
      }
    });
  const remove = () => edit(forEach(surfaces, (surface) => paint(surface, () => ({ [slot]: null }))));

  return (
    <FileRow
      {...{ text, slot }}
      caption={MAPS[slot]}
      thumbnail={file && <Thumbnail file={file} />}
      onChoose={choose}
      onRemove={file === undefined ? undefined : remove}
    />
  );
}

/** The row of a map that has a strength, with its slider while there is a map. */
export function StrengthMapRow({ slot, surfaces }: MapRowProps): ReactNode {
  const store = useSceneStore();
  const strengths = surfaces.flatMap(({ looks }) => looks.flatMap((look) => look[slot]?.strength ?? []));
  const quantity = { ...NUMBERS.strength, label: MAPS[slot].label.replace(/map$/, 'strength') };
  const change = (strength: number) => void adjustMaps(store, surfaces, [slot], () => ({ strength }), slot);
  return (
    <div>
      <MapRow slot={slot} surfaces={surfaces} />
      {strengths.length > 0 && (
        <Fields name={slot} fields={{ strength: numberField(quantity, common(strengths), change) }} />
      )}
    </div>
  );
}
