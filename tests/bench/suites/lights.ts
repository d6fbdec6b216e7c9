import type { Contender } from '../frames/frames.page.ts';
import { runRaces, type Race } from '../frames/race.ts';
import { printTable, type Bench } from '../suite.ts';

const CONTENDERS: Contender[] = ['three PCF', 'pcss', 'marched'];

/** How a frame's cost grows with the number of spot lights on the sculpture. */
export default async function lights(bench: Bench) {
  const counts = bench.quick ? [1, 10] : [1, 2, 5, 10];
  const sizes = [bench.quick ? [320, 200] : [640, 400]];
  const races = counts.map((lightCount): Race => ({ scene: 'spot', lightCount, contenders: CONTENDERS, sizes }));
  const results = await runRaces(races, bench);

  for (const [heat, { size, motion, medians: ofOne }] of results[0].entries()) {
    const rows = results.map((heats, i) => [
      String(counts[i]),
      ...heats[heat].medians.map((ms, contender) => `${ms.toFixed(1)} (${(ms / ofOne[contender]).toFixed(1)}×)`),
    ]);
    printTable(`Milliseconds per frame, and over one light: ${size}, ${motion}`, ['Lights', ...CONTENDERS], rows);
  }
}
