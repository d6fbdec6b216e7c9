import { fadeOf } from '../../scene/schema/geometry.ts';
import { MAP_SLOTS } from '../../scene/schema/material.ts';
import type { Model } from '../../model/model.ts';
import { partLook, type LookMap, type PartLook } from '../../scene/part-look.ts';
import type { SceneObject } from '../../scene/schema.ts';
import type { AssetStore } from '../../storage/assets.ts';
import { usedMaterials } from '../geometry/model-geometry.ts';
import { isOutlineHull } from '../geometry/outline-hull.ts';

export interface ObjectLooks {
  /** Absent for a primitive. */
  readonly model: Model | undefined;
  /** One for each group of the geometry. */
  readonly looks: readonly PartLook[];
  /** The image of each map of those looks. */
  readonly files: ReadonlyMap<LookMap, File>;
  /** Above 0 for a plane that fades. */
  readonly fade: number;
}

/** Looks up what an object cites. */
export function objectLooks(object: SceneObject, assets: AssetStore): ObjectLooks {
  const model = object.geometry.type === 'model' ? assets.model(object.geometry.src) : undefined;
  const looks = model
    ? usedMaterials(model).map((index) => ({
        ...partLook(object, model.materials[index]),
        isOutline: isOutlineHull(model, index),
      }))
    : [partLook(object)];
  const maps = looks.flatMap((look) => MAP_SLOTS.flatMap((slot) => look[slot] ?? []));
  const files = new Map(maps.map((map) => [map, 'src' in map ? assets.image(map.src) : model!.images[map.image]]));
  return { model, looks, files, fade: fadeOf(object.geometry) };
}
