import { PROBE_FACES } from '../../model/lightmaps.ts';
import { PROBE_COPIES, SAMPLES_PER_PROBE, type ProbeLayout } from '../layout/probes.ts';

/** For each probe, the nearest that is not buried. */
export function standInsOf({ counts: [columns, rows], isBuried }: ProbeLayout): number[] {
  const cellOf = (probe: number) => [
    probe % columns,
    Math.floor(probe / columns) % rows,
    Math.floor(probe / (columns * rows)),
  ];
  const cells = Array.from(isBuried, (_, probe) => cellOf(probe));
  const free = [...isBuried.keys()].filter((probe) => !isBuried[probe]);
  return cells.map(([x, y, z], probe) => {
    if (!isBuried[probe] || free.length === 0) return probe;
    const distanceTo = (other: number) => Math.hypot(cells[other][0] - x, cells[other][1] - y, cells[other][2] - z);
    return free.reduce((nearest, other) => (distanceTo(other) < distanceTo(nearest) ? other : nearest));
  });
}

/** From four numbers for each sample, RGB for each face of each probe. */
export function probeFaces(
  values: Float32Array,
  { firstSample }: ProbeLayout,
  standIns: readonly number[],
): Float32Array {
  const faces = new Float32Array(3 * PROBE_FACES.length * standIns.length);
  standIns.forEach((source, probe) => {
    for (let sample = 0; sample < SAMPLES_PER_PROBE; sample++) {
      const from = 4 * (firstSample + SAMPLES_PER_PROBE * source + sample);
      const to = 3 * (PROBE_FACES.length * probe + Math.floor(sample / PROBE_COPIES));
      for (let channel = 0; channel < 3; channel++) faces[to + channel] += values[from + channel] / PROBE_COPIES;
    }
  });
  return faces;
}

/** Of each probe's faces, channel by channel. A light is hidden from those that are turned away. */
export function brightestFaces(faces: Float32Array): Float32Array {
  return new Float32Array(faces.length / PROBE_FACES.length).map((_, at) => {
    const first = PROBE_FACES.length * (at - (at % 3)) + (at % 3);
    return Math.max(...PROBE_FACES.map((_face, index) => faces[first + 3 * index]));
  });
}
