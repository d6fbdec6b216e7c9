import type { Cloth } from '../../scene/cloth-schema.ts';
import type { Grid } from './grid.ts';

/** Distances to keep. `ends` holds two offsets into the positions for each. */
export interface Links {
  readonly ends: Int32Array;
  readonly lengths: Float64Array;
}

/** What holds a cloth together. */
export interface Weave {
  /** The offsets of the pinned particles. */
  readonly pinned: Int32Array;
  /** Between neighbours in a row or a column. */
  readonly threads: Links;
  readonly diagonals: Links;
  /** From a pin to a particle: the farthest that they may be apart. */
  readonly tethers: Links;
}

/** Without any, a cloth between pins could not sag at all. */
const TETHER_SLACK = 1.005;

function pinnedCorners(pins: Cloth['pins'], { columns, rows }: Grid): number[] {
  const [topRight, bottomLeft] = [columns - 1, columns * (rows - 1)];
  if (pins === 'none') return [];
  if (pins === 'corners') return [0, topRight, bottomLeft, bottomLeft + topRight];
  return [0, pins.startsWith('top') ? topRight : bottomLeft];
}

/** `rest` gives every length. */
export function createWeave(pins: Cloth['pins'], grid: Grid, rest: Float64Array): Weave {
  const { columns, rows } = grid;
  const [threads, diagonals, tethers]: number[][] = [[], [], []];
  // Every other link goes first. Links in turn then share no particle, so the processor can overlap them.
  for (const parity of [0, 1]) {
    for (let at = 0; at < columns * rows; at++) {
      const column = at % columns;
      const row = (at - column) / columns;
      if (column % 2 !== parity || column === columns - 1) continue;
      threads.push(at, at + 1);
      if (row < rows - 1) diagonals.push(at, at + columns + 1, at + 1, at + columns);
    }
  }
  for (const parity of [0, 1]) {
    for (let at = 0; at < columns * (rows - 1); at++) {
      if (Math.floor(at / columns) % 2 === parity) threads.push(at, at + columns);
    }
  }

  const corners = pinnedCorners(pins, grid);
  const pinned = new Set(corners);
  for (let at = 0; at < columns * rows; at++) {
    for (const corner of corners) tethers.push(corner, at);
    if (pins !== 'top' && pins !== 'left') continue;
    const nearest = pins === 'top' ? at % columns : at - (at % columns);
    pinned.add(nearest);
    tethers.push(nearest, at);
  }

  const link = (pairs: number[], slack = 1): Links => {
    const ends = new Int32Array(pairs).map((particle) => 3 * particle);
    const lengths = new Float64Array(pairs.length / 2).map((_, index) => {
      const [a, b] = [ends[2 * index], ends[2 * index + 1]];
      return slack * Math.hypot(rest[a] - rest[b], rest[a + 1] - rest[b + 1], rest[a + 2] - rest[b + 2]);
    });
    return { ends, lengths };
  };
  return {
    pinned: Int32Array.from(pinned, (particle) => 3 * particle),
    threads: link(threads),
    diagonals: link(diagonals),
    tethers: link(tethers, TETHER_SLACK),
  };
}
