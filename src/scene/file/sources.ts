import { MAP_SLOTS, type SceneMaterial } from '../schema/material.ts';
import type { SceneDocument } from '../schema.ts';

/** The models that a document cites, once each. */
export function citedModels({ objects }: SceneDocument): string[] {
  return [...new Set(objects.flatMap(({ geometry }) => (geometry.type === 'model' ? [geometry.src] : [])))];
}

/** The images that a document itself cites, once each. Those of a model's own materials belong to the model. */
function citedImages({ objects }: SceneDocument): string[] {
  const materials = objects.flatMap(({ material, parts }) => [material, ...Object.values(parts)]);
  return [...new Set(materials.flatMap((material) => MAP_SLOTS.flatMap((slot) => material[slot]?.src ?? [])))];
}

/** Every file that a document cites, once each. */
export function citedSources(document: SceneDocument): string[] {
  const others = [document.environment, document.lightmaps].flatMap((citing) => citing?.src ?? []);
  return [...new Set([...citedModels(document), ...citedImages(document), ...others])];
}

/** The same document, citing its files under other paths. */
export function renameSources(document: SceneDocument, renamed: ReadonlyMap<string, string>): SceneDocument {
  const rename = <Citing extends { src: string }>(citing: Citing): Citing => ({
    ...citing,
    src: renamed.get(citing.src) ?? citing.src,
  });
  const renameMaps = <Material extends Partial<SceneMaterial>>(material: Material): Material => ({
    ...material,
    ...Object.fromEntries(MAP_SLOTS.flatMap((slot) => (material[slot] ? [[slot, rename(material[slot])]] : []))),
  });
  const objects = document.objects.map((object) => ({
    ...object,
    geometry: object.geometry.type === 'model' ? rename(object.geometry) : object.geometry,
    material: renameMaps(object.material),
    parts: Object.fromEntries(Object.entries(object.parts).map(([name, part]) => [name, renameMaps(part)])),
  }));
  const { environment, lightmaps } = document;
  return {
    ...document,
    objects,
    ...(environment?.src && { environment: rename({ ...environment, src: environment.src }) }),
    ...(lightmaps && { lightmaps: rename(lightmaps) }),
  };
}
