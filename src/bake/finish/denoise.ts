// Light diffuses between linked texels, unless they differ by more than their noise explains: Perona and Malik 1990,
// "Scale-Space and Edge Detection Using Anisotropic Diffusion". Links run over seams, and never through a wall.

/** The mean of some estimates at each place: RGB, and the square of its luminance. */
export interface NoisyLight {
  readonly means: Float32Array;
  readonly counts: Uint16Array;
}

/**
 * Each stage diffuses the noisy light for `steps`, which spread it about √(steps / 3) texels, up to the edges that the
 * stage before it shows: gradients of `edge` times a texel's standard deviation. Edges read from a noisier guide would
 * wall in blots of noise. A higher `edge` blurs contact shadows.
 */
const STAGES = [
  { steps: 6, edge: Infinity },
  { steps: 24, edge: 0.4 },
  { steps: 96, edge: 0.1 },
];
const FULL_RATE = 1 / 6;

export const luminanceAt = (rgb: Float32Array, at: number): number =>
  0.2126 * rgb[at] + 0.7152 * rgb[at + 1] + 0.0722 * rgb[at + 2];

/** Each link in turn evens out its two ends a little, which conserves the light. It works on four numbers a place. */
function diffuse(values: Float32Array, links: Uint32Array, rates: Float32Array, steps: number): void {
  const { length } = rates;
  for (let step = 0; step < steps; step++) {
    for (let each = 0; each < length; each++) {
      // To and fro, so that nothing drifts.
      const link = step % 2 ? length - 1 - each : each;
      const rate = rates[link];
      if (rate < 1e-3) continue;
      for (let a = 4 * links[2 * link], b = 4 * links[2 * link + 1], end = a + 4; a < end; a++, b++) {
        const flow = rate * (values[b] - values[a]);
        values[a] += flow;
        values[b] -= flow;
      }
    }
  }
}

/** Four numbers for each place, of which the first three are the light. */
export function denoise({ means, counts }: NoisyLight, links: Uint32Array): Float32Array {
  const noisy = means.slice();
  for (let at = 0; at < noisy.length; at += 4) {
    noisy[at + 3] = Math.max(means[at + 3] - luminanceAt(means, at) ** 2, 0) / Math.max(counts[at / 4] - 1, 1);
  }
  const rates = new Float32Array(links.length / 2);
  return STAGES.reduce((guide, { steps, edge }) => {
    for (let link = 0; link < rates.length; link++) {
      const [a, b] = [4 * links[2 * link], 4 * links[2 * link + 1]];
      const variance = (guide[a + 3] + guide[b + 3]) / 2 + 1e-20;
      rates[link] =
        FULL_RATE * Math.exp(-((luminanceAt(guide, a) - luminanceAt(guide, b)) ** 2) / (2 * edge ** 2 * variance));
    }
    const light = noisy.slice();
    diffuse(light, links, rates, steps);
    return light;
  }, noisy);
}
