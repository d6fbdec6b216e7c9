// Gives other texels' light to those whose own must not show.

import type { Layout } from '../layout/lay-out.ts';
import { luminanceAt } from './denoise.ts';
import { hiddenEdges, hiddenTexels } from './hidden.ts';

/** A texel takes the mean of its sources. They are applied in order. */
export type Fill = readonly [texel: number, sources: readonly number[]];

/** A side of a wall that is this many times brighter would show as a leak in the other. */
const LEAK_RATIO = 8;

function neighboursOf(texel: number, { width, height }: Layout): number[] {
  const [x, y] = [texel % width, Math.floor(texel / width)];
  const neighbours: number[] = [];
  for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
    for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
      if (row !== y || column !== x) neighbours.push(row * width + column);
    }
  }
  return neighbours;
}

/**
 * Buried texels and the padding take the light beside them, ring by ring. Where a texel has to serve both sides of a
 * wall, and one is far darker, it takes that: a dark line at a wall's foot looks like a contact, and a bright one wrong.
 */
export function planFills(layout: Layout, total: Float32Array): Fill[] {
  const { isBuried, walled, samples } = layout;
  const brightness = Float32Array.from(isBuried, (_, texel) => luminanceAt(total, 4 * texel));
  const isUsed = (texel: number) => samples.normals.subarray(4 * texel, 4 * texel + 3).some((value) => value !== 0);
  const isKnown = hiddenTexels(layout, brightness).map((isHidden, texel) => Number(!isHidden && isUsed(texel)));
  const fills: Fill[] = [];
  const outshines = (bright: number, dark: number) => brightness[bright] > LEAK_RATIO * brightness[dark];

  walled.forEach((dark, at) => {
    const bright = walled[at ^ 1];
    if (!isKnown[dark] || !isKnown[bright] || !outshines(bright, dark)) return;
    // Filtering also reads the two texels beside the bright one.
    const aside = Math.abs(bright - dark) === 1 ? layout.width : 1;
    for (const texel of [bright - aside, bright, bright + aside]) {
      if (isKnown[texel] && outshines(texel, dark)) fills.push([texel, [dark]]);
    }
  });

  function addRing(): void {
    const wasKnown = isKnown.slice();
    wasKnown.forEach((known, texel) => {
      const near = known ? [] : neighboursOf(texel, layout).filter((other) => wasKnown[other]);
      if (near.length === 0) return;
      const darkest = near.reduce((least, other) => (brightness[other] < brightness[least] ? other : least));
      fills.push([texel, near.filter((other) => !outshines(other, darkest))]);
      brightness[texel] = brightness[darkest];
      isKnown[texel] = 1;
    });
  }

  // The first ring is what a surface's visible part filters with, so it comes from that part alone.
  addRing();
  for (const [texel, source] of hiddenEdges(layout, brightness)) {
    fills.push([texel, [source]]);
    brightness[texel] = brightness[source];
    isKnown[texel] = 1;
  }
  addRing();
  return fills;
}

/** On four numbers for each place. */
export function applyFills(values: Float32Array, fills: readonly Fill[]): void {
  for (const [texel, sources] of fills) {
    for (let channel = 0; channel < 3; channel++) {
      values[4 * texel + channel] =
        sources.reduce((sum, source) => sum + values[4 * source + channel], 0) / sources.length;
    }
  }
}
