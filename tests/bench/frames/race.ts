import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BrowserContext } from 'playwright-core';
import { openBenchPage, withBrowser } from '../browser.ts';
import { median, type Bench } from '../suite.ts';
import type { Contender, Frames, Motion } from './frames.page.ts';
import type { SceneName } from './scenes.ts';

export interface Race {
  scene: SceneName;
  lightCounts: number[];
  contenders: Contender[];
  sizes: number[][];
}

/** Median milliseconds, in the order of the contenders, for each count of lights. */
export interface Heat {
  size: string;
  motion: Motion;
  medians: number[];
}

const MOTIONS: Motion[] = ['light moving', 'camera only'];

const openFrames = (context: BrowserContext) => openBenchPage<Frames>(context, 'frames/frames.html');

/** Gives each contender a fresh page for each count of lights, then draws one frame of each in turn, so that a slow spell hits all alike. */
async function runRace(context: BrowserContext, race: Race, rounds: number, pictures?: string) {
  const entrants = race.lightCounts.flatMap((count) => race.contenders.map((contender) => ({ contender, count })));
  const pages = await Promise.all(
    entrants.map(async ({ contender, count }) => {
      const page = await openFrames(context);
      await page.call('load', contender, race.scene, count);
      if ((await page.call('shadowedShare')) < 0.01) throw new Error(`${contender} drew no shadow in ${race.scene}`);
      return page;
    }),
  );
  const heats: Heat[] = [];
  for (const size of race.sizes) {
    for (const page of pages) await page.call('resize', size);
    for (const motion of MOTIONS) {
      const times = pages.map((): number[] => []);
      for (let round = 0; round < rounds; round++) {
        for (const [i, page] of pages.entries()) times[i].push(await page.call('timeFrame', motion));
      }
      heats.push({ size: size.join('×'), motion, medians: times.map(median) });
    }
  }
  for (const [i, page] of pages.entries()) {
    if (pictures) {
      const name = `${race.scene}-${entrants[i].count}-${entrants[i].contender}.png`;
      writeFileSync(join(pictures, name), await page.call('picture'), 'base64');
    }
    await page.close();
  }
  return heats;
}

/** Prints the renderer and the method, and returns each race's heats. */
export async function runRaces(races: Race[], { quick, pictures }: Bench): Promise<Heat[][]> {
  const rounds = quick ? 1 : 11;
  if (pictures) mkdirSync(pictures, { recursive: true });
  return withBrowser(async (context) => {
    console.log(`Whole frames with MeshStandardMaterial, 1024² maps and no anti-aliasing; medians of ${rounds}.`);
    console.log('three and drei redraw their maps in every frame, as they do by default.\n');
    const results = [];
    for (const race of races) {
      console.error(`Measuring ${race.scene}, lights: ${race.lightCounts}...`);
      results.push(await runRace(context, race, rounds, pictures));
    }
    return results;
  });
}
