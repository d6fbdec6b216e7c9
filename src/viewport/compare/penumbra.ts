import { MathUtils } from 'three';
import type { Spot } from '../../state/comparing.ts';
import type { Size } from './layout.ts';

/** How much two filters differ at each pixel, from 0 to 255, the top row first. */
export interface Differences extends Size {
  readonly data: Uint8Array;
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
/** A window's sum below this is rounding. */
const LEAST_SUM = 60;
/** A window has left a penumbra behind when its mean has fallen to this fraction. */
const FALLEN = 0.35;
const SPAN = { min: 0.1, max: 0.3 };

/** Gives the sum of any rectangle at once, from a summed-area table. The ends are inclusive, and may lie outside. */
function summer({ width, height, data }: Differences) {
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

/** Finds the most telling shadow edge of a picture. Nothing if the filters agree. */
export function findPenumbra(differences: Differences): Penumbra | undefined {
  const { width, height, data } = differences;
  const sum = summer(differences);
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

  const reach = Math.max(Math.round(WINDOW * Math.min(width, height)), 1);
  // The small window keeps the spot on an edge, and off the gap between two.
  const strength = (x: number, y: number) => around(x, y, reach) * Math.sqrt(around(x, y, 1));
  const [x, y] = best(strength);
  if (around(x, y, reach) < LEAST_SUM) return undefined;
  const mean = (radius: number) => around(x, y, radius) / (2 * radius + 1) ** 2;
  let radius = 2;
  while (mean(radius) > FALLEN * mean(1)) radius++;
  const lesserSide = (column: number) => Math.min(sum(0, 0, column, height), sum(column, 0, width, height));
  return {
    spot: spotOf(x, y),
    span: MathUtils.clamp((3 * radius) / height, SPAN.min, SPAN.max),
    crossing: spotOf(...best((column, row) => Math.sqrt(strength(column, row)) * lesserSide(column))),
  };
}
