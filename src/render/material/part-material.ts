import { NormalBlending, type Material, type Texture } from 'three';
import type { BakedLook } from '../baked/baked-look.ts';
import { blendAsOpaque, FADING_COVERAGE } from './fade.ts';
import { PHYSICAL_MAP_CHANNELS, PHYSICAL_MAP_SLOTS } from '../../model/physical.ts';
import { mapTexture } from './map-texture.ts';
import { LitMaterial, type DebugView } from './lit-material.ts';
import { PhysicalMaterial } from './physical-material.ts';
import type { PartLook } from '../../scene/part-look.ts';
import type { ViewMode } from '../../state/store.ts';
import type { ChosenMaps } from './choose-maps.ts';
import {
  describeMaterial,
  forVisibilityView,
  isBlended,
  MAP_ROLES,
  type MaterialDescription,
  type ShadowRules,
  type SurfaceMap,
} from './material-description.ts';

const DEBUG_VIEWS: Partial<Record<ViewMode, DebugView>> = { visibility: 'VISIBILITY_VIEW', cascades: 'CASCADE_VIEW' };

const ROLES = [...MAP_ROLES, ...PHYSICAL_MAP_SLOTS];
type Role = (typeof ROLES)[number];
const COLOR_ROLES = new Set(['color', ...PHYSICAL_MAP_SLOTS.filter((slot) => PHYSICAL_MAP_CHANNELS[slot] === 'srgb')]);

interface Shown {
  readonly description: MaterialDescription;
  readonly chosen: ChosenMaps;
  readonly maps: Partial<Record<Role, SurfaceMap>>;
}

/** A lit material that follows a part of the document, and owns its textures. */
export class PartMaterial extends LitMaterial {
  override polygonOffsetFactor = -0.5;
  override polygonOffsetUnits = -4;
  #shown: Shown | undefined;
  #view: DebugView | undefined;
  #physical: PhysicalMaterial | undefined;

  /** What draws a physical part. Its shadows alone, in a debugging view or on a shadow catcher, are drawn as any are. */
  get standIn(): PhysicalMaterial | undefined {
    const description = this.#shown?.description;
    return description?.physical && !description.catchesShadows && !this.#view ? this.#physical : undefined;
  }

  show(look: PartLook, chosen: ChosenMaps, rules: ShadowRules): void {
    const maps = Object.fromEntries(ROLES.map((role) => [role, this.#updateMap(role, chosen)]));
    const stated = describeMaterial(look, maps, { coverageChannel: chosen.coverageChannel, ...rules });
    const description = chosen.fades ? { ...stated, coverage: FADING_COVERAGE } : stated;
    this.#shown = { description, chosen, maps };
    this.#apply();
    if (!description.physical) return;
    const { polygonOffset, polygonOffsetFactor, polygonOffsetUnits, vertexColors } = this;
    this.#physical ??= new PhysicalMaterial();
    this.#physical.setValues({
      polygonOffset,
      polygonOffsetFactor,
      polygonOffsetUnits,
      vertexColors,
      blending: NormalBlending,
    });
    this.#physical.setDescription(description, description.physical);
    this.#blendFade(this.#physical);
  }

  setView(view: ViewMode): void {
    if (DEBUG_VIEWS[view] === this.#view) return;
    this.#view = DEBUG_VIEWS[view];
    this.#apply();
  }

  override setBakedLook(look: BakedLook): void {
    super.setBakedLook(look);
    this.#physical?.setBakedLook(look);
  }

  /** Slides every map on from its own offset, by widths and heights of its image. */
  shiftTextures(u: number, v: number): void {
    for (let index = 0; index < ROLES.length; index++) {
      if (ROLES[index] === 'coverage' && this.#shown?.chosen.fades) continue;
      const map = this.#shown?.chosen[ROLES[index]]?.map;
      if (!map) continue;
      const texture = this.#textureOf(ROLES[index])!;
      texture.offset.set(map.offset[0] + u, map.offset[1] + v);
      texture.updateMatrix();
    }
  }

  override dispose(): void {
    for (const role of ROLES) this.#textureOf(role)?.dispose();
    this.#physical?.dispose();
    super.dispose();
  }

  #textureOf(role: Role): Texture | undefined {
    return this.#shown?.maps[role]?.texture;
  }

  #apply(): void {
    if (!this.#shown) return;
    const { description } = this.#shown;
    this.setDescription(this.#view === 'VISIBILITY_VIEW' ? forVisibilityView(description) : description, this.#view);
    // As in the ray tracer, a see-through face shows over one that it lies on, such as the ground under a glass box.
    this.polygonOffset = isBlended(description) || Boolean(description.physical?.transmission);
    this.#blendFade(this);
  }

  #blendFade(material: Material): void {
    const { chosen, description } = this.#shown!;
    if (chosen.fades && description.opacity === 1) blendAsOpaque(material, description);
  }

  /** Frees the role's texture if it no longer suits. */
  #updateMap(role: Role, { [role]: chosen, coverageChannel }: ChosenMaps): SurfaceMap | undefined {
    const held = this.#textureOf(role);
    // The colour space leaves alpha alone, so a colour map and its cut-out can be one upload.
    const isColor = role === 'coverage' ? coverageChannel === 'alpha' : COLOR_ROLES.has(role);
    const texture = chosen && mapTexture(chosen.image.bitmap, chosen.map, isColor, held);
    if (texture !== held) held?.dispose();
    return texture && { texture, strength: chosen.map.strength };
  }
}
