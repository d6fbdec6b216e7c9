import { RotateCcw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { updateObject } from '../../scene/edits/update.ts';
import { forEach } from '../../scene/edits/for-each.ts';
import { MAP_SLOTS, type MapSlot } from '../../scene/schema/material.ts';
import { resetPaint } from '../../scene/edits/paint.ts';
import { MATERIAL_TYPES, SHADINGS } from '../../scene/parameters.ts';
import type { SceneMaterial, SceneObject } from '../../scene/schema.ts';
import { useSceneStore } from '../../state/context.ts';
import { adjustMaps, surfaceOf, type Surface } from '../../state/painting.ts';
import { Button } from '../Button.tsx';
import { MATERIAL, OBJECT } from '../help/captions.ts';
import { NUMBERS, PHYSICAL_NUMBERS } from '../help/numbers.ts';
import {
  colorField,
  numberField,
  segmentsField,
  selectField,
  switchField,
  vectorField,
} from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { common } from '../inputs/mixed.ts';
import { Folder } from './Folder.tsx';
import { useSetter } from './hooks.ts';
import { MapRow, StrengthMapRow } from './MapRow.tsx';
import { PhysicalFolders } from './PhysicalFolders.tsx';
import { useLooks } from './use-looks.ts';

const SHADING_CHOICES = Object.entries(SHADINGS) as [SceneMaterial['shading'], string][];
const REPEAT = { axes: 'uv', step: 0.05, linkable: true, unlinked: true, accepts: (times: number) => times !== 0 };
/** Starting to cut takes another shader, so a switch does that, and the slider stops short of 0. */
const THRESHOLD = { ...NUMBERS.alphaCutoff, label: 'Threshold', min: NUMBERS.alphaCutoff.step };
const USUAL_THRESHOLD = 0.5;
const ALL_PARTS = -1;

interface ObjectsProps {
  readonly objects: readonly SceneObject[];
}

interface SurfacesProps {
  readonly surfaces: readonly Surface[];
}

export function MaterialFields({ objects }: ObjectsProps): ReactNode {
  const { assets, edit } = useSceneStore();
  const [chosen, choose] = useState(ALL_PARTS);
  const stated = objects.length === 1 ? surfaceOf(objects[0], assets).stated : [];
  const names = [...new Set(stated.flatMap((own) => own?.name ?? []))];
  const choices = names.map((name, index) => [index, name || 'Unnamed'] as const);
  const part: string | undefined = names[chosen];
  const surfaces = objects.map((object) => surfaceOf(object, assets, part));
  return (
    <div data-part={part}>
      {stated.length > 1 && (
        <Fields
          name="part"
          fields={{ name: selectField(MATERIAL.part, [[ALL_PARTS, 'All parts'], ...choices], chosen, choose) }}
        />
      )}
      <SurfaceFields key={chosen} surfaces={surfaces} />
      <Folder title="Cast and receive shadows">
        <ShadowSwitches objects={objects} />
      </Folder>
      {surfaces.some((surface) => surface.stated.some(Boolean)) && (
        <div className="section-action">
          <Button
            icon={RotateCcw}
            label="Reset to the file’s values"
            look="labelled"
            onClick={() => edit(forEach(surfaces, resetPaint))}
          />
        </div>
      )}
    </div>
  );
}

function SurfaceFields({ surfaces }: SurfacesProps): ReactNode {
  const store = useSceneStore();
  const { looks, set, shared } = useLooks(surfaces);
  const type = shared('type');
  const number = (key: 'ambient' | 'diffuse' | 'specular' | 'shininess' | 'reflectivity' | 'opacity') =>
    numberField(NUMBERS[key], shared(key), set(key));
  const factor = (key: 'metalness' | 'roughness') => numberField(PHYSICAL_NUMBERS[key], shared(key), set(key));
  const cuts = common(looks.map(({ alphaCutoff }) => alphaCutoff > 0));
  const mapsIn = (slots: readonly MapSlot[]) => looks.flatMap((look) => slots.flatMap((slot) => look[slot] ?? []));
  const maps = mapsIn(MAP_SLOTS);
  // All of a material's maps move together, so that relief and cut-outs stay on the picture they belong to.
  const placement = (key: 'repeat' | 'offset') =>
    vectorField(
      MATERIAL[key],
      key === 'repeat' ? REPEAT : { axes: 'uv', step: 0.01 },
      maps.map((map) => map[key]),
      (change) => void adjustMaps(store, surfaces, MAP_SLOTS, (map) => ({ [key]: change(map[key]) }), key),
    );
  return (
    <>
      <Fields
        name="material"
        fields={{
          type: segmentsField(MATERIAL.type, MATERIAL_TYPES, type, set('type')),
          color: colorField(MATERIAL.color, shared('color'), set('color')),
          metalness: type === 'physical' && factor('metalness'),
          roughness: type === 'physical' && factor('roughness'),
          shading: selectField(MATERIAL.shading, SHADING_CHOICES, shared('shading'), set('shading')),
        }}
      />
      <MapRow slot="colorMap" surfaces={surfaces} />
      {maps.length > 0 && <Fields name="maps" fields={{ repeat: placement('repeat'), offset: placement('offset') }} />}
      {type === 'physical' && <PhysicalFolders surfaces={surfaces} />}
      <Folder title={type === 'phong' ? 'Lighting and wireframe' : 'Sides and wireframe'}>
        <Fields
          name="lighting"
          fields={{
            ambient: type === 'phong' && number('ambient'),
            diffuse: type === 'phong' && number('diffuse'),
            specular: type === 'phong' && number('specular'),
            shininess: type === 'phong' && number('shininess'),
            unlit: type === 'physical' && switchField(MATERIAL.unlit, shared('unlit'), set('unlit')),
            wireframe: switchField(MATERIAL.wireframe, shared('wireframe'), set('wireframe')),
            doubleSided: switchField(MATERIAL.doubleSided, shared('doubleSided'), set('doubleSided')),
          }}
        />
      </Folder>
      {type === 'phong' && (
        <Folder title="Reflection">
          <Fields name="mirror" fields={{ reflectivity: number('reflectivity') }} />
          <p className="section-note">Reflections show when the shadows are ray traced (key 7).</p>
        </Folder>
      )}
      <Folder title="Opacity and cut-out">
        <Fields
          name="alpha"
          fields={{
            opacity: number('opacity'),
            cuts: switchField(MATERIAL.cuts, cuts, (isOn) => set('alphaCutoff')(isOn ? USUAL_THRESHOLD : 0)),
            threshold: cuts === true && numberField(THRESHOLD, shared('alphaCutoff'), set('alphaCutoff')),
          }}
        />
        <MapRow slot="alphaMap" surfaces={surfaces} />
        {mapsIn(['colorMap', 'alphaMap']).length === 0 && (
          <p className="section-note">A cut-out needs a texture with alpha, or an alpha map.</p>
        )}
      </Folder>
      <Folder title="Relief">
        <StrengthMapRow slot="heightMap" surfaces={surfaces} />
        <StrengthMapRow slot="normalMap" surfaces={surfaces} />
        {type !== 'physical' && <StrengthMapRow slot="parallaxMap" surfaces={surfaces} />}
      </Folder>
    </>
  );
}

function ShadowSwitches({ objects }: ObjectsProps): ReactNode {
  const set = useSetter<SceneObject>((changes) => forEach(objects, ({ id }) => updateObject(id, changes)));
  const field = (key: 'castShadow' | 'receiveShadow') =>
    switchField(OBJECT[key], common(objects.map((object) => object[key])), set(key));
  return <Fields name="casting" fields={{ cast: field('castShadow'), receive: field('receiveShadow') }} />;
}
