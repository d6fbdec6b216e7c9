import { overridden, type MapSlot, type SceneMaterial, type SceneTexture } from './schema/material.ts';
import { PHYSICAL_DEFAULTS } from './schema/physical.ts';
import type { ModelMap, ModelMaterial } from '../model/model.ts';
import type { SceneObject } from './schema.ts';

/** A map of the document, which has a `src`, or one of the model's own, which has an `image`. */
export type LookMap = SceneTexture | ModelMap;

type Settings = Required<Omit<SceneMaterial, MapSlot>>;

/** All that a part is drawn with. */
export interface PartLook extends Settings, Readonly<Partial<Record<MapSlot, LookMap | null>>> {
  readonly vertexAlpha?: boolean;
  /** Whether it is the shell that draws a cartoon's outline, which shadows nothing within it. */
  readonly isOutline?: boolean;
}

const UNSTATED = { type: 'phong', doubleSided: true, ...PHYSICAL_DEFAULTS } as const;

function stated({ name: _name, bumpMap, displacementMap, ...alike }: ModelMaterial): Partial<PartLook> {
  return {
    ...alike,
    // The object's colour must not tint a texture that the file left untinted.
    color: alike.color ?? (alike.colorMap && '#ffffff'),
    // No vertex is moved. Displacement shows as parallax, and shapes the light too if nothing else does.
    heightMap: bumpMap ?? (alike.normalMap ? undefined : displacementMap),
    parallaxMap: displacementMap,
  };
}

/** A scene that tuned a part's Phong lighting, and names no type, keeps that lighting whatever the file states. */
function tunesPhong(material: SceneMaterial, changes: Partial<SceneMaterial> = {}): boolean {
  const { ambient, diffuse, reflectivity, shading } = overridden(material, changes);
  const isPlain = ambient === 1 && diffuse === 1 && reflectivity === 0 && shading !== 'gouraud';
  return !isPlain || changes.specular !== undefined || changes.shininess !== undefined;
}

/**
 * The object's material, under what the model's file states for a part, under the document's changes to that part.
 * Only the type that the object names goes over the file's.
 */
export function partLook({ material, parts }: Pick<SceneObject, 'material' | 'parts'>, own?: ModelMaterial): PartLook {
  const base = overridden(UNSTATED as PartLook, material);
  if (!own) return base;
  const changes = Object.hasOwn(parts, own.name) ? parts[own.name] : undefined;
  const type = material.type ?? (tunesPhong(material, changes) ? 'phong' : own.type);
  return overridden(overridden(base, { ...stated(own), type }), changes);
}
