// Adaptive sampling. Most texels are out of doors, where bounced light is faint and even, and needs few paths.

import { luminanceAt, type NoisyLight } from './finish/denoise.ts';

/** Noise is judged over squares of this side, since one texel's few paths say little of it. */
const TILE = 8;
/** A texel's standard error, over its light, that the denoiser takes out without a trace. */
const TOLERANCE = 0.05;

/**
 * The samples that need no more paths. `others` are the other kinds of light there, beside which the noise is seen.
 * Rare bright paths may have missed a tile so far, so it goes on while its neighbours do.
 */
export function settledTexels(
  { means, counts }: NoisyLight,
  others: readonly Float32Array[],
  width: number,
): Uint8Array {
  const columns = Math.ceil(width / TILE) + 1;
  const tileOf = (texel: number) =>
    (Math.floor(texel / width / TILE) + 1) * columns + Math.floor((texel % width) / TILE);
  const excess = new Float32Array(tileOf(counts.length) + 2 * columns);
  counts.forEach((count, texel) => {
    const mean = luminanceAt(means, 4 * texel);
    const total = others.reduce((sum, light) => sum + luminanceAt(light, 4 * texel), mean);
    if (total === 0) return;
    // A noisy texel is not made up for by more than a few calm ones.
    excess[tileOf(texel)] += Math.min((means[4 * texel + 3] - mean ** 2) / count / (TOLERANCE * total) ** 2, 8) - 1;
  });
  const isCalm = (tile: number) => [0, -1, 1, -columns, columns].every((step) => excess[tile + step] <= 0);
  const calm = excess.map((_, tile) => Number(isCalm(tile)));
  return Uint8Array.from(counts, (_, texel) => calm[tileOf(texel)]);
}
