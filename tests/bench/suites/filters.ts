import { FILTERS } from '../../../materials/options.ts';
import type { Contender } from '../frames/frames.page.ts';
import { runRaces } from '../frames/race.ts';
import type { SceneName } from '../frames/scenes.ts';
import { printTable, type Bench } from '../suite.ts';

const SCENES: SceneName[] = ['spot', 'directional', 'point', 'posts'];
const CONTENDERS = ['three PCF', 'drei', ...Object.keys(FILTERS)] as Contender[];
const WIDTHS = [640, 1280];

/** Every filter beside three's PCF and drei's SoftShadows, under one light. */
export default async function filters(bench: Bench) {
  const sizes = (bench.quick ? [320] : WIDTHS).map((width) => [width, width / 1.6]);
  const races = SCENES.map((scene) => ({ scene, lightCounts: [1], contenders: CONTENDERS, sizes }));
  const results = await runRaces(races, bench);
  const heats = results.flatMap((ofScene, i) => ofScene.map((heat) => ({ scene: SCENES[i], ...heat })));

  function print(title: string, format: (ms: number, medians: number[]) => string) {
    const rows = heats.map(({ scene, size, motion, medians }) => [
      scene,
      size,
      motion,
      ...medians.map((ms) => format(ms, medians)),
    ]);
    printTable(title, ['Scene', 'Size', 'Motion', ...CONTENDERS], rows);
  }
  print('Milliseconds per frame', (ms) => ms.toFixed(1));
  print("Time over three's PCF", (ms, [three]) => (ms / three).toFixed(2));
  print("Time over drei's SoftShadows at 32 samples", (ms, [, drei]) => (ms / drei).toFixed(2));
  console.log('drei does not filter point lights: in `point` and `posts` it draws a hard shadow from one tap.\n');
}
