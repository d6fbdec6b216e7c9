// Where one object stands on another or cuts into it, neighbouring texels lie on two sides of a wall. Short rays between
// them find those places.

import { Vector3 } from 'three';
import type { PackedAtlas } from './atlas.ts';
import type { Barriers } from './barriers.ts';
import type { Samples, TexelOwners } from './texels.ts';

export interface Links {
  /** Pairs of neighbouring texels with nothing between them. */
  readonly open: Uint32Array;
  /** Pairs with a wall between them that is thinner than a texel. */
  readonly walled: Uint32Array;
  /** For each texel: 1 if it is just inside a solid, where it is dark, and where filtering still reads it. */
  readonly isBuried: Uint8Array;
}

/** In texels. Less leaves steps along a sharp shadow, and more blurs it. */
const JITTER = 0.6;

const [from, to, fromNormal, toNormal] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];

/** Also lets the texels that are flat and clear all round be jittered, which smooths the edges of their shadows. */
export function linkTexels(atlas: PackedAtlas, owners: TexelOwners, samples: Samples, barriers: Barriers): Links {
  const { width, sheets } = atlas;
  const { sheetOf, chartOf } = owners;
  const { positions, normals, faceNormals } = samples;
  const [open, walled]: number[][] = [[], []];
  const isBuried = new Uint8Array(sheetOf.length);
  const flatLinks = new Uint8Array(sheetOf.length);
  const shortest = new Float32Array(sheetOf.length).fill(Infinity);

  function link(a: number, b: number): void {
    if (sheetOf[b] !== sheetOf[a] || chartOf[b] !== chartOf[a]) return;
    const length = from.fromArray(positions, 4 * a).distanceTo(to.fromArray(positions, 4 * b));
    const bend = fromNormal.fromArray(faceNormals, 4 * a).distanceTo(toNormal.fromArray(faceNormals, 4 * b));
    // On a curve the chord runs under the surface.
    from.addScaledVector(fromNormal, (length * bend) / 2);
    to.addScaledVector(toNormal, (length * bend) / 2);
    const own = sheets[sheetOf[a]].surface;
    const crossings = barriers
      .between(from, to)
      .filter(({ surface, chart }) => surface !== own || chart !== chartOf[a]);
    const depthChange = crossings.reduce((sum, crossing) => sum + crossing.depthChange, 0);
    if (depthChange !== 0) isBuried[depthChange > 0 ? b : a] = 1;
    else (crossings.length > 0 ? walled : open).push(a, b);
    if (crossings.length > 0 || bend > 1e-5) return;
    for (const texel of [a, b]) {
      flatLinks[texel]++;
      shortest[texel] = Math.min(shortest[texel], length);
    }
  }

  for (let texel = 0; texel < sheetOf.length; texel++) {
    if (sheetOf[texel] < 0) continue;
    if ((texel + 1) % width > 0) link(texel, texel + 1);
    link(texel, texel + width);
  }
  flatLinks.forEach((count, texel) => (normals[4 * texel + 3] = count === 4 ? JITTER * shortest[texel] : 0));
  return { open: Uint32Array.from(open), walled: Uint32Array.from(walled), isBuried };
}
