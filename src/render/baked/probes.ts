import { MathUtils } from 'three';
import type { Vector } from '../../math/vector.ts';
import type { ProbeGrid } from '../../model/lightmaps.ts';

/** Reads one of a grid's arrays, which has `size` numbers for each probe. */
export type ProbeReader = (values: ArrayLike<number>, size: number) => number[];

/** Blends the eight probes round a point. Outside the grid, it is the nearest point of the grid that counts. */
export function probesAt({ origin, spacing, counts }: ProbeGrid, point: Vector): ProbeReader {
  let shares = [{ probe: 0, weight: 1 }];
  for (const axis of [2, 1, 0]) {
    const last = counts[axis] - 1;
    const place = MathUtils.clamp((point[axis] - origin[axis]) / spacing[axis] || 0, 0, last);
    const [before, fraction] = [Math.floor(place), place % 1];
    shares = shares.flatMap(({ probe, weight }) => [
      { probe: probe * counts[axis] + before, weight: weight * (1 - fraction) },
      { probe: probe * counts[axis] + Math.min(before + 1, last), weight: weight * fraction },
    ]);
  }
  return (values, size) =>
    Array.from({ length: size }, (_, at) =>
      shares.reduce((sum, { probe, weight }) => sum + weight * values[probe * size + at], 0),
    );
}
