import type { Contender } from '../frames/frames.page.ts';
import { runRaces } from '../frames/race.ts';
import { printTable, type Bench } from '../suite.ts';

const CONTENDERS: Contender[] = ['three PCF', 'pcss', 'marched'];

/** How a frame's cost grows with the number of spot lights on the sculpture. */
export default async function lights(bench: Bench) {
  const counts = bench.quick ? [1, 10] : [1, 2, 5, 10];
  const sizes = [bench.quick ? [320, 200] : [640, 400]];
  const [heats] = await runRaces([{ scene: 'spot', lightCounts: counts, contenders: CONTENDERS, sizes }], bench);

  for (const { size, motion, medians } of heats) {
    const rows = counts.map((count, row) => [
      String(count),
      ...CONTENDERS.map((_, column) => {
        const ms = medians[row * CONTENDERS.length + column];
        return `${ms.toFixed(1)} (${(ms / medians[column]).toFixed(1)}×)`;
      }),
    ]);
    printTable(`Milliseconds per frame, and over one light: ${size}, ${motion}`, ['Lights', ...CONTENDERS], rows);
  }
}
