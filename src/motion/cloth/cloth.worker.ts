import { MathUtils } from 'three';
import { setupOf, type ClothJob } from './job.ts';
import { ClothRecording } from './recording.ts';

/** Both the request and its answer. The one buffer goes back and forth. */
export interface ClothMessage {
  /** The time that is asked for, or the one that was reached. */
  time: number;
  vertices: Float32Array<ArrayBuffer>;
  /** Replaces the last one. */
  job?: ClothJob;
}

/** After this many milliseconds a long way is broken off, to show progress and to hear of any newer time or job. */
const PATIENCE = 120;
/** A page that draws slowly asks again late. The next stretch is this many times its wait, up to the longest. */
const [WORK_PER_WAIT, LONGEST_STRETCH] = [4, 3000];

let recording: ClothRecording;
let brokenOffAt = Infinity;

self.addEventListener('message', ({ data: { time, vertices, job } }: MessageEvent<ClothMessage>) => {
  if (job) recording = new ClothRecording(setupOf(job));
  const now = performance.now();
  const deadline = now + MathUtils.clamp(WORK_PER_WAIT * (now - brokenOffAt), PATIENCE, LONGEST_STRETCH);
  const reached = recording.pose(time, vertices, () => performance.now() > deadline);
  brokenOffAt = reached === time ? Infinity : performance.now();
  self.postMessage({ time: reached, vertices } satisfies ClothMessage, { transfer: [vertices.buffer] });
});
