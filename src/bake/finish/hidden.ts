// Finds the texels that are black because they lie inside an object, and that filtering would still read.

import { Vector3 } from 'three';
import type { Layout } from '../layout/lay-out.ts';
import { stitchesOf } from './stitch.ts';

/** Beside a texel that is this many times brighter, one counts as black. */
const BLACK_RATIO = 30;
/** How many texels into an object they are followed. Those further in are out of any filter's reach. */
const DEPTH = 4;

function isInsideObject({ samples, barriers }: Layout, texel: number): boolean {
  const [position, normal] = [samples.positions, samples.faceNormals].map((image) =>
    new Vector3().fromArray(image, 4 * texel),
  );
  return barriers.isInsideSolid(position) || barriers.isEnclosed(position, normal);
}

/** 1 for each such texel: the buried ones, those just inside an open mesh, and the dark ones further in from either. */
export function hiddenTexels(layout: Layout, brightness: Float32Array): Uint8Array {
  const { walled, open } = layout;
  let isHidden = layout.isBuried.slice();
  // What a texel further in is compared with.
  const outside = Float32Array.from(isHidden, (buried) => (buried ? Infinity : 0));
  walled.forEach((texel, at) => {
    const beside = brightness[walled[at ^ 1]];
    if (!(beside > BLACK_RATIO * brightness[texel]) || !isInsideObject(layout, texel)) return;
    isHidden[texel] = 1;
    outside[texel] = beside;
  });
  for (let step = 1; step < DEPTH; step++) {
    const deeper = isHidden.slice();
    open.forEach((texel, at) => {
      const from = open[at ^ 1];
      if (isHidden[texel] || !isHidden[from] || outside[from] <= BLACK_RATIO * brightness[texel]) return;
      deeper[texel] = 1;
      outside[texel] = outside[from];
    });
    isHidden = deeper;
  }
  return isHidden;
}

/**
 * Where two solids abut, the faces between them are black, and their edges show as a dotted line. Returns, for the
 * texels of those edges, the dimmest lit texel round the corner.
 */
export function hiddenEdges(layout: Layout, brightness: Float32Array): Map<number, number> {
  const { texels } = stitchesOf(layout.creases, layout.width, layout.height);
  const sources = new Map<number, number>();
  const insides = new Map<number, boolean>();
  const isInside = (texel: number) =>
    insides.get(texel) ?? insides.set(texel, isInsideObject(layout, texel)).get(texel)!;
  texels.forEach((texel, at) => {
    const source = texels[at ^ 4];
    if (!(brightness[source] > BLACK_RATIO * brightness[texel]) || !isInside(texel) || isInside(source)) return;
    if (!(brightness[sources.get(texel) ?? -1] < brightness[source])) sources.set(texel, source);
  });
  return sources;
}
