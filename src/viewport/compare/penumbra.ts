import { MathUtils } from 'three';
import type { Spot } from '../../state/comparing.ts';
import type { Size } from './layout.ts';

/** A number for each pixel, the top row first. */
interface Field extends Size {
  readonly data: Float32Array;
}

/** How much two filters differ, of 255. */
export interface Differences extends Field {
  /** The mean curvature of the picture round each pixel. */
  readonly clutter: Float32Array;
}

export interface Penumbra {
  /** Where the filters differ most. */
  readonly spot: Spot;
  /** A fraction of the picture's height that holds the edge there, with some light and shadow to its sides. */
  readonly span: number;
  /** Where an upright line crosses a penumbra, with as much of the others as can be on each side. */
  readonly crossing: Spot;
}

/** The radius over which differences are summed, as a fraction of the picture's shorter side. */
const WINDOW = 0.04;
/** Of 255. No more difference than this is dither. */
const NOISE = 2;
/** The clutter that halves the worth of a difference. */
const CLUTTER = 10;
/** A window's sum below this is rounding. */
const LEAST_SUM = 5;
/** A window has left a penumbra behind when its mean has fallen to this fraction. */
const FALLEN = 0.35;
/** How far a shadow is taken to reach from the spot, as a fraction of the picture's width. */
const NEARBY = 0.25;
const SPAN = { min: 0.08, max: 0.18 };

const reachIn = ({ width, height }: Size): number => Math.max(Math.round(WINDOW * Math.min(width, height)), 1);

/** Gives the sum of any rectangle at once, from a summed-area table. The ends are inclusive, and may lie outside. */
function summer({ width, height, data }: Field) {
  const stride = width + 1;
  const table = new Float64Array(stride * (height + 1));
  data.forEach((value, index) => {
    const at = index + Math.floor(index / width) + stride + 1;
    table[at] = value + table[at - 1] + table[at - stride] - table[at - stride - 1];
  });
  const upTo = (x: number, y: number) => table[MathUtils.clamp(y, 0, height) * stride + MathUtils.clamp(x, 0, width)];
  return (left: number, top: number, right: number, bottom: number) =>
    upTo(right + 1, bottom + 1) - upTo(left, bottom + 1) - upTo(right + 1, top) + upTo(left, top);
}

/** Compares two pictures as WebGL reads them. */
export function differencesOf(hard: Uint8Array, soft: Uint8Array, { width, height }: Size): Differences {
  const map = (valueAt: (at: number, x: number, y: number) => number) =>
    new Float32Array(width * height).map((_, index) => {
      const [x, y] = [index % width, Math.floor(index / width)];
      return valueAt(4 * ((height - 1 - y) * width + x), x, y);
    });
  const strongest = (at: number, valueOf: (channel: number) => number) =>
    Math.max(Math.abs(valueOf(at)), Math.abs(valueOf(at + 1)), Math.abs(valueOf(at + 2)));
  // A penumbra is a ramp, which has no curvature. Outlines, textures and grain have.
  const curvature = map((at, x, y) => {
    const along = (step: number) => strongest(at, (it) => soft[it - step] - 2 * soft[it] + soft[it + step]);
    return x > 0 && y > 0 && x < width - 1 && y < height - 1 ? along(4) + along(4 * width) : 0;
  });
  const [sum, reach] = [summer({ width, height, data: curvature }), reachIn({ width, height })];
  const clutter = map((_, x, y) => sum(x - reach, y - reach, x + reach, y + reach) / (2 * reach + 1) ** 2);
  const data = map((at) => Math.max(strongest(at, (it) => soft[it] - hard[it]) - NOISE, 0));
  return { width, height, data, clutter };
}

/** Finds the most telling shadow edge of a picture. Nothing if the filters agree. */
export function findPenumbra(differences: Differences): Penumbra | undefined {
  const { width, height, clutter } = differences;
  // An edge counts most on a plain surface, where it is easy to read.
  const data = differences.data.map((value, at) => value / (1 + (clutter[at] / CLUTTER) ** 2));
  const sum = summer({ width, height, data });
  const around = (x: number, y: number, radius: number) => sum(x - radius, y - radius, x + radius, y + radius);
  const spotOf = (x: number, y: number): Spot => ({ x: (x + 0.5) / width, y: (y + 0.5) / height });

  function best(score: (x: number, y: number) => number): [x: number, y: number] {
    let most = { x: 0, y: 0, score: 0 };
    data.forEach((value, at) => {
      if (value === 0) return;
      const [x, y] = [at % width, Math.floor(at / width)];
      // Labels and bars lie along the edges.
      const outwards = Math.max(Math.abs((2 * x + 1) / width - 1), Math.abs((2 * y + 1) / height - 1));
      const weighted = score(x, y) * (1 - outwards ** 4);
      if (weighted > most.score) most = { x, y, score: weighted };
    });
    return [most.x, most.y];
  }

  const reach = reachIn(differences);
  // The small window keeps the spot on an edge, and off the gap between two.
  const strength = (x: number, y: number) => around(x, y, reach) * Math.sqrt(around(x, y, 1));
  const [x, y] = best(strength);
  if (around(x, y, reach) < LEAST_SUM) return undefined;
  const mean = (radius: number) => around(x, y, radius) / (2 * radius + 1) ** 2;
  let radius = 2;
  while (mean(radius) > FALLEN * mean(1)) radius++;
  // The divider halves the shadow that the spot belongs to, and not the faint ones that a sky throws all round.
  const nearby = differences.data.map(
    (value, at) =>
      value * Math.exp(-((Math.hypot((at % width) - x, Math.floor(at / width) - y) / (NEARBY * width)) ** 2)),
  );
  const near = summer({ width, height, data: nearby });
  const lesserSide = (column: number) => Math.min(near(0, 0, column, height), near(column, 0, width, height));
  return {
    spot: spotOf(x, y),
    span: MathUtils.clamp((3 * radius) / height, SPAN.min, SPAN.max),
    crossing: spotOf(...best((column, row) => Math.sqrt(strength(column, row)) * lesserSide(column) ** 4)),
  };
}
