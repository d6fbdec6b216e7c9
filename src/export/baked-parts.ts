import { BufferAttribute, BufferGeometry, FrontSide, Mesh, MeshBasicMaterial } from 'three';
import type { Lightmaps } from '../model/lightmaps.ts';
import type { MaterialDescription } from '../render/material/material-description.ts';
import type { Stage } from '../render/stage.ts';
import type { Pause } from './animation.ts';
import { paintAtlas, type PaintedPart } from './baked-texture.ts';
import { alphaSettings } from './materials.ts';

/** Glass shows what is behind it, and lines have no area. */
export const suitsBaking = ({ physical, wireframe }: MaterialDescription): boolean =>
  !wireframe && !physical?.transmission;

/** Splits a vertex only where its corners lie apart in the atlas. */
function weld({ geometry, corners, atlasUvs }: PaintedPart): BufferGeometry {
  const { position } = geometry.attributes;
  const [positions, uvs]: number[][] = [[], []];
  const copies: number[][] = [];
  const indices = corners.map((vertex, corner) => {
    const [u, v] = [atlasUvs[2 * corner], atlasUvs[2 * corner + 1]];
    const known = (copies[vertex] ??= []).find((copy) => uvs[2 * copy] === u && uvs[2 * copy + 1] === v);
    if (known !== undefined) return known;
    copies[vertex].push(uvs.length / 2);
    positions.push(position.getX(vertex), position.getY(vertex), position.getZ(vertex));
    return uvs.push(u, v) / 2 - 1;
  });
  return new BufferGeometry()
    .setIndex(new BufferAttribute(indices, 1))
    .setAttribute('position', new BufferAttribute(new Float32Array(positions), 3))
    .setAttribute('uv', new BufferAttribute(new Float32Array(uvs), 2));
}

/** The unlit meshes of a baked scene, which share one texture of finished colours. */
export class BakedParts {
  readonly #parts: PaintedPart[] = [];
  readonly #materials = new Map<string, MeshBasicMaterial>();

  /** `uvs` has four numbers for each corner, as in `Lightmaps`. */
  add(geometry: BufferGeometry, fronts: Uint32Array, uvs: Float32Array, look: MaterialDescription): Mesh {
    // A glTF surface has one colour on both sides, so a back with light of its own needs triangles of its own.
    const hasBacks = look.doubleSided && uvs.some((value, at) => at % 4 < 2 && value !== uvs[at + 2]);
    const corners = new Uint32Array((hasBacks ? 2 : 1) * fronts.length);
    const atlasUvs = new Float32Array(2 * corners.length);
    for (let corner = 0; corner < corners.length; corner++) {
      const isBack = corner >= fronts.length;
      const from = isBack ? corners.length - 1 - corner : corner;
      corners[corner] = fronts[from];
      for (let axis = 0; axis < 2; axis++) atlasUvs[2 * corner + axis] = uvs[4 * from + (isBack ? 2 : 0) + axis];
    }
    const part = { geometry, corners, atlasUvs, look };
    this.#parts.push(part);

    const alpha = alphaSettings(look);
    const settings = { ...alpha, ...(hasBacks && { side: FrontSide }), userData: { ...alpha.userData, baked: true } };
    const key = JSON.stringify(settings);
    if (!this.#materials.has(key)) {
      this.#materials.set(key, Object.assign(new MeshBasicMaterial({ name: 'Baked' }), settings));
    }
    return new Mesh(weld(part), this.#materials.get(key));
  }

  /** Gives all that were added their texture. */
  async paint(stage: Stage, lightmaps: Lightmaps, pause: Pause): Promise<void> {
    if (this.#parts.length === 0) return;
    const map = await paintAtlas(stage, lightmaps, this.#parts, pause);
    for (const material of this.#materials.values()) material.map = map;
  }
}
