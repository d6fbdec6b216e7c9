import type { BrowserContext } from 'playwright-core';
import type { Baked, Drawing } from '../baked/baked.page.ts';
import { openBenchPage, withBrowser } from '../browser.ts';
import { median, printTable, savePicture, sizesFor, whole, type Bench } from '../suite.ts';

const DRAWINGS: Drawing[] = ['three', 'matte', 'glossy', 'physical'];

/** The sculpture under spot lights, baked, beside three's PCF. */
export default async function baked(bench: Bench) {
  const rounds = bench.rounds ?? (bench.quick ? 1 : 11);
  const [size] = sizesFor(bench, 640);

  async function measure(context: BrowserContext, count: number) {
    console.error(`Baking and measuring, lights: ${count}...`);
    const page = await openBenchPage<Baked>(context, 'baked/baked.html');
    await page.call('load', count, size);
    for (const drawing of DRAWINGS) {
      // This frame also compiles the shaders.
      const picture = await page.call('picture', drawing);
      if (bench.pictures) savePicture(bench.pictures, `baked-${count}-${drawing}`, picture);
    }
    const times = DRAWINGS.map((): number[] => []);
    for (let round = 0; round < rounds; round++) {
      for (const [i, drawing] of DRAWINGS.entries()) times[i].push(await page.call('timeFrame', drawing));
    }
    await page.close();
    const [three, ...others] = times.map(median);
    return [String(count), whole(three), ...others.map((time) => (time / three).toFixed(2))];
  }

  const rows: string[][] = [];
  await withBrowser(async (context) => {
    for (const count of bench.quick ? [1] : [1, 10]) rows.push(await measure(context, count));
  });
  printTable(
    `A baked frame over three's PCF, at ${size.width}×${size.height}`,
    ['Lights', "three's PCF, ms", 'Matte', 'With highlights', 'Physical'],
    rows,
  );
}
