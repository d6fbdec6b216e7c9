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

let recording: ClothRecording;

self.addEventListener('message', ({ data: { time, vertices, job } }: MessageEvent<ClothMessage>) => {
  if (job) recording = new ClothRecording(setupOf(job));
  const deadline = performance.now() + PATIENCE;
  const reached = recording.pose(time, vertices, () => performance.now() > deadline);
  self.postMessage({ time: reached, vertices } satisfies ClothMessage, { transfer: [vertices.buffer] });
});
