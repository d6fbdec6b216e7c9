import { lazy, Suspense, type ReactNode } from 'react';
import { updateItems, updateObject } from '../../scene/edits/update.ts';
import { fromPlacement, toPlacement, type Transform } from '../../scene/space/placement.ts';
import type { SceneObject } from '../../scene/schema.ts';
import { useSceneStore } from '../../state/context.ts';
import { OBJECT } from '../help/captions.ts';
import { textField, vectorField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import type { VectorSettings } from '../inputs/vector-input.tsx';
import { clipFields } from './clip-fields.ts';
import { dimensionFields } from './dimensions.ts';
import { useLengthUnit } from './hooks.ts';
import { ModelSummary } from './ModelSummary.tsx';

const ClothFields = lazy(() => import('./ClothFields.tsx'));

// An object scaled to nothing would vanish, and with linked axes lose its proportions for good.
const SCALE = { axes: 'xyz', linkable: true, accepts: (factor: number) => factor !== 0 };

/** The name, transform and dimensions of one or more objects and groups. */
export function ObjectFields({ objects }: { readonly objects: readonly SceneObject[] }): ReactNode {
  const { assets, edit } = useSceneStore();
  const unit = useLengthUnit();
  const only = objects.length === 1 && objects[0];
  const change = (changes: (object: SceneObject) => Partial<SceneObject>, gesture: string) =>
    edit(
      updateItems(objects, (item) => changes(item as SceneObject)),
      gesture,
    );
  // Only a model's origin can be far from what is seen of it.
  const restate = (convert: typeof toPlacement, { geometry }: SceneObject, transform: Transform) =>
    geometry.type === 'model' ? convert(transform, assets.boundsOf(geometry.src)) : transform;
  const placement = (object: SceneObject) => restate(toPlacement, object, object);
  const place = (key: keyof Transform, settings: VectorSettings) =>
    vectorField(
      OBJECT[key],
      settings,
      objects.map((object) => placement(object)[key]),
      (changeVector) =>
        change((object) => {
          const before = placement(object);
          return restate(fromPlacement, object, { ...before, [key]: changeVector(before[key]) });
        }, key),
    );
  return (
    <>
      <Fields
        name="object"
        fields={{
          name: only && textField(OBJECT.name, only.name, (name) => edit(updateObject(only.id, { name }))),
          position: place('position', { axes: 'xyz', step: 0.02 * unit }),
          rotation: place('rotation', { axes: 'xyz', step: 1 }),
          scale: place('scale', SCALE),
          ...dimensionFields(
            objects.map(({ geometry }) => geometry),
            (resize) => change(({ geometry }) => ({ geometry: resize(geometry) }), 'dimensions'),
          ),
          ...(only &&
            only.geometry.type === 'model' &&
            clipFields(assets.model(only.geometry.src), only.clip, (clip, gesture) =>
              edit(updateObject(only.id, { clip }), gesture),
            )),
        }}
      />
      <Suspense>
        {objects.every(({ geometry }) => geometry.type === 'cloth') && <ClothFields objects={objects} />}
      </Suspense>
      {only && <ModelSummary object={only} />}
    </>
  );
}
