import { Rotate3d, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { removeObject, updateMaterial, updateObject } from '../../scene/edits.ts';
import { SHADINGS } from '../../scene/parameters.ts';
import { fromPlacement, toPlacement, type Transform } from '../../scene/placement.ts';
import type { SceneMaterial, SceneObject } from '../../scene/schema.ts';
import { isZUp, setUpAxis } from '../../scene/up-axis.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { Button } from '../Button.tsx';
import { colorField, selectField, vectorField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { useChosen, useLengthUnit, useSetter } from './hooks.ts';

const SHADING_CHOICES = Object.entries(SHADINGS) as [SceneMaterial['shading'], string][];
// A model scaled to nothing would vanish, and with linked axes lose its proportions for good.
const SCALE = { axes: 'xyz', linkable: true, accepts: (factor: number) => factor !== 0 };

export function ModelFields(): ReactNode {
  const objects = useSceneState((state) => state.document.objects);
  const models = objects.filter(({ geometry }) => geometry.type === 'model');
  const { chosen, chooser } = useChosen('Model', models);
  if (chosen?.geometry.type !== 'model') return <p className="section-note">Drop a model to add it.</p>;
  return (
    <>
      {chooser && <Fields name="models" fields={{ chooser }} />}
      <OneModel key={`${chosen.id} ${chosen.geometry.src}`} object={chosen} src={chosen.geometry.src} />
    </>
  );
}

function OneModel({ object, src }: { readonly object: SceneObject; readonly src: string }): ReactNode {
  const { assets, edit } = useSceneStore();
  const { bounds, indices, missingFiles } = assets.model(src);
  const unit = useLengthUnit();
  const { position, rotation, scale } = toPlacement(object, bounds);
  const place = useSetter<Transform>((changes) =>
    updateObject(object.id, (current) => fromPlacement({ ...toPlacement(current, bounds), ...changes }, bounds)),
  );
  const paint = useSetter<SceneMaterial>((changes) => updateMaterial(object.id, changes));
  return (
    <>
      <Fields
        name="model"
        fields={{
          position: vectorField('Position', { axes: 'xyz', step: 0.02 * unit }, position, place('position')),
          rotation: vectorField('Rotation', { axes: 'xyz', step: 1 }, rotation, place('rotation')),
          scale: vectorField('Scale', SCALE, scale, place('scale')),
          color: colorField('Colour', object.material.color, paint('color')),
          shading: selectField('Shading', SHADING_CHOICES, object.material.shading, paint('shading')),
        }}
      />
      {missingFiles.length > 0 && (
        <p className="section-note">{`Drop these files to complete it: ${missingFiles.join(', ')}`}</p>
      )}
      <div className="section-footer">
        <p>{`${object.name} · ${(indices.length / 3).toLocaleString('en')} triangles`}</p>
        <Button
          icon={Rotate3d}
          label={isZUp(object) ? 'Take Y as up' : 'Take Z as up'}
          onClick={() => edit(setUpAxis(object.id, isZUp(object) ? 'y' : 'z', bounds))}
        />
        <Button icon={Trash2} label="Remove model" onClick={() => edit(removeObject(object.id))} />
      </div>
    </>
  );
}
