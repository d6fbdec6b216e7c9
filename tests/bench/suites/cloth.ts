import { ClothRecording } from '../../../src/motion/cloth/recording.ts';
import { STEPS_PER_SECOND } from '../../../src/motion/cloth/solver.ts';
import { clothSetup } from '../../support/cloth.ts';
import { median, printTable, type Bench } from '../suite.ts';

/** About 100, 500, 1,000, 5,000, 10,000 and 50,000 particles. */
const RESOLUTIONS = [10, 23, 32, 71, 100, 224];
const OBSTACLES = [{ geometry: { type: 'plane' } }, { geometry: { type: 'sphere' }, position: [0, 0.8, -0.6] }];

/** The median milliseconds for a step and its vertices, while the wind presses a hanging cloth on a sphere. */
function timeStep(resolution: number, steps: number, selfCollision = false): number {
  const recording = new ClothRecording(
    clothSetup({ resolution, wind: [1, 0, -4], selfCollision }, { position: [0, 1.1, 0] }, OBSTACLES),
  );
  const vertices = new Float32Array(6 * resolution ** 2);
  return median(
    Array.from({ length: steps }, (_, step) => {
      const start = performance.now();
      recording.pose((step + 1) / STEPS_PER_SECOND, vertices);
      return performance.now() - start;
    }),
  );
}

/** How the cost of cloth grows with its particles, on one core. */
export default async function cloth({ quick }: Bench) {
  // Gives the compiler time to optimise.
  timeStep(32, 120, true);
  const steps = quick ? 9 : 3 * STEPS_PER_SECOND;
  const rows = RESOLUTIONS.map((resolution) => {
    const [particles, ms] = [resolution ** 2, timeStep(resolution, steps)];
    const speed = 1000 / STEPS_PER_SECOND / ms;
    return [
      particles.toLocaleString('en'),
      ms.toFixed(2),
      ((1000 * ms) / particles).toFixed(2),
      `${speed.toFixed(2)}×`,
      timeStep(resolution, steps, true).toFixed(2),
    ];
  });
  const headings = ['Particles', 'Milliseconds', 'µs a particle', 'Speed over real time', 'With self-collision, ms'];
  printTable('One step of a cloth', headings, rows);
}
