import { openBenchPage, withBrowser } from '../browser.ts';
import type { Character } from '../character/character.page.ts';
import { mean, printTable, whole, type Bench } from '../suite.ts';

/** The main thread's time while a skinned and morphed model plays, in the editor and in a plain three.js app. */
export default async function character({ quick, rounds = quick ? 2 : 50 }: Bench) {
  const rows: string[][] = [];
  await withBrowser(async (context) => {
    for (const [vertices, joints] of [
      [25, 2],
      [quick ? 1000 : 100_000, 60],
    ]) {
      const page = await openBenchPage<Character>(context, 'character/character.html');
      // The first half warms up. The rest is a mean, since the page's clock ticks in tenths of a millisecond.
      const times = await page.call('timeFrames', vertices, joints, 2 * rounds);
      rows.push([whole(vertices), whole(joints), ...times.map((all) => mean(all.slice(rounds)).toFixed(2))]);
      await page.close();
    }
  });
  printTable('Milliseconds of script for a frame', ['Vertices', 'Joints', 'three, PCF', 'The editor, `pcss`'], rows);
}
