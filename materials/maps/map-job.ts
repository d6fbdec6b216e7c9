import type { Camera, Material, Texture, Vector4 } from 'three';
import type { MapContent } from '../cache/map-content.ts';
import { WIDEST_LINE } from '../constants.ts';
import type { LightFit } from '../fit/light-fit.ts';
import { SIDES, type ShadowView } from '../fit/shadow-view.ts';
import { isSeeThrough } from '../scene/shared-revisions.ts';
import type { TrackedMesh } from '../scene/tracked-mesh.ts';
import { List } from '../util/list.ts';

/**
 * A caster is pushed back by what it slopes over this many texels. The receiver's bias cannot do that job: a floor
 * knows nothing of the steep wall that shares its texel, and would show dark dots along the crease.
 */
export const SLOPE_BIAS = 0.5;

export interface MapLayout {
  readonly size: number;
  readonly layers: number;
  /** If so, a second run of as many layers holds the surfaces furthest from the light. */
  readonly hasFarSides: boolean;
  /** The layers from this one on are of see-through casters, and have their colours in `tints`. */
  readonly firstTintLayer: number;
}

/**
 * Every shadow map of a scene as a layer of one depth texture, and its edge map as a layer of a second texture: two
 * texture units for any number of lights.
 */
export interface MapTextures extends MapLayout {
  readonly depths: Texture;
  readonly edges: { readonly texture: Texture };
  readonly tints: Texture | null;
  /** False if the device could not find the memory. */
  readonly isAllocated: boolean;
  dispose(): void;
}

/** One map that is to be brought up to date. */
export interface MapJob<Textures extends MapTextures = MapTextures> {
  array: Textures;
  layer: number;
  fit: LightFit;
  view: ShadowView;
  content: MapContent;
  /** The camera that the frame is drawn with. */
  viewer: Camera;
}

/** How many texels wide lines and points are drawn. */
export function lineTexelsOf({ array, fit, view }: MapJob): number {
  return Math.max(Math.min(Math.round((fit.lineWidth * array.size) / view.width), WIDEST_LINE), 1);
}

/** The outermost texels of a closed side stay empty, so a tap that is clamped to the border finds no caster. */
export function findDrawnArea({ array: { size }, view: { openSides } }: MapJob, area: Vector4): void {
  const left = openSides & SIDES.LEFT ? 0 : 1;
  const bottom = openSides & SIDES.BOTTOM ? 0 : 1;
  const right = size - (openSides & SIDES.RIGHT ? 0 : 1);
  const top = size - (openSides & SIDES.TOP ? 0 : 1);
  area.set(left, bottom, right - left, top - bottom);
}

/** Whether a part of a mesh is drawn into this light's maps, or into those for its other kind of caster. */
export function belongsIn({ opacity }: LightFit, material: Material): boolean {
  return opacity === 'any' || isSeeThrough(material) === (opacity === 'see-through');
}

const withoutBackdrops = new List<TrackedMesh>();

/** The meshes that have far sides. If the result is another list, clear it after use. */
export function dropBackdrops(meshes: List<TrackedMesh>, { backdrops }: LightFit): List<TrackedMesh> {
  if (backdrops.length === 0) return meshes;
  withoutBackdrops.clear();
  for (let i = 0; i < meshes.length; i++) {
    let isBackdrop = false;
    for (let j = 0; j < backdrops.length; j++) isBackdrop ||= backdrops.at(j).mesh === meshes.at(i);
    if (!isBackdrop) withoutBackdrops.push(meshes.at(i));
  }
  return withoutBackdrops;
}
