// Places the probes that light what moves.

import { Vector3, type Box3 } from 'three';
import { PROBE_FACES, type ProbeGrid } from '../../model/lightmaps.ts';
import type { Barriers } from './barriers.ts';
import type { Samples } from './texels.ts';

export interface ProbeLayout extends Pick<ProbeGrid, 'origin' | 'spacing' | 'counts'> {
  /** Where the samples of the first lie. */
  readonly firstSample: number;
  /** For each: 1 if it is inside a solid, or under the ground. */
  readonly isBuried: Uint8Array;
}

const MOST_ALONG_A_SIDE = 12;
/** Each face is traced this many times over, since no neighbours help to denoise it. */
export const PROBE_COPIES = 3;
export const SAMPLES_PER_PROBE: number = PROBE_COPIES * PROBE_FACES.length;

export function probeCounts(bounds: Box3): Vector3 {
  const size = bounds.getSize(new Vector3());
  return size
    .multiplyScalar(MOST_ALONG_A_SIDE / (Math.max(...size) || 1))
    .ceil()
    .clampScalar(2, MOST_ALONG_A_SIDE);
}

/** One in the middle of each cell of the bounds, so that none lies on a floor or a wall at their edge. */
export function placeProbes(bounds: Box3, samples: Samples, firstSample: number, barriers: Barriers): ProbeLayout {
  const counts = probeCounts(bounds);
  const spacing = bounds.getSize(new Vector3()).divide(counts);
  const origin = bounds.min.clone().addScaledVector(spacing, 0.5);
  const isBuried = new Uint8Array(counts.x * counts.y * counts.z).map((_, probe) => {
    const cell = new Vector3(probe % counts.x, Math.floor(probe / counts.x) % counts.y, probe / (counts.x * counts.y));
    const position = cell.floor().multiply(spacing).add(origin);
    for (let each = 0; each < SAMPLES_PER_PROBE; each++) {
      const at = 4 * (firstSample + SAMPLES_PER_PROBE * probe + each);
      const normal = PROBE_FACES[Math.floor(each / PROBE_COPIES)];
      position.toArray(samples.positions, at);
      samples.normals.set(normal, at);
      samples.faceNormals.set([...normal, 1], at);
    }
    return Number(barriers.isInsideSolid(position));
  });
  return { origin: origin.toArray(), spacing: spacing.toArray(), counts: counts.toArray(), firstSample, isBuried };
}
