import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BrowserContext } from 'playwright-core';
import type { ShadowAlgorithm } from '../../../materials/index.ts';
import { openBenchPage, withBrowser } from '../browser.ts';
import { median, printTable, type Bench } from '../suite.ts';
import type { Swings } from '../swings/swings.page.ts';

/** The example as the editor plays it: how a frame's cost grows with the number of directional lights. */
export default async function swings({ quick, pictures }: Bench) {
  const counts = quick ? [1, 10] : [1, 2, 3, 5, 7, 10];
  const filters: ShadowAlgorithm[] = quick ? ['hard'] : ['hard', 'pcf', 'pcss'];
  const size = quick ? [320, 200] : [640, 400];
  const rounds = quick ? 1 : 5;
  if (pictures) mkdirSync(pictures, { recursive: true });

  async function measure(context: BrowserContext, count: number) {
    console.error(`Measuring swings, lights: ${count}...`);
    const page = await openBenchPage<Swings>(context, 'swings/swings.html');
    await page.call('load', count, size);
    const medians: number[] = [];
    for (const filter of filters) {
      // These two frames also compile the shaders.
      const [first, second] = [await page.call('picture', filter), await page.call('picture', filter)];
      if (first === second) throw new Error(`nothing moved with ${filter} and ${count} lights`);
      if (pictures) writeFileSync(join(pictures, `swings-${count}-${filter}.png`), second, 'base64');
      const times: number[] = [];
      while (times.length < rounds) times.push(await page.call('timeFrame', filter));
      medians.push(median(times));
    }
    await page.close();
    return medians;
  }

  const results: number[][] = [];
  await withBrowser(async (context) => {
    console.log(`Whole frames with the editor's materials and anti-aliasing; medians of ${rounds}.\n`);
    for (const count of counts) results.push(await measure(context, count));
  });
  const rows = results.map((medians, row) => [
    String(counts[row]),
    ...medians.map((ms, filter) => `${ms.toFixed(1)} (${(ms / results[0][filter]).toFixed(1)}×)`),
  ]);
  printTable(`Milliseconds per frame, and over one light: ${size.join('×')}, playing`, ['Lights', ...filters], rows);
}
