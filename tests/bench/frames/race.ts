import type { BrowserContext } from 'playwright-core';
import type { Size } from '../../../src/cli/arguments.ts';
import { openBenchPage } from '../browser.ts';
import type { Motion } from '../scenes/bench-scene.ts';
import { mean, median, savePicture, type Bench } from '../suite.ts';
import type { Entrant, FrameCost, Frames } from './frames.page.ts';

export interface Race {
  /** In place of the page for `WebGLRenderer`, one that answers the same calls. */
  page?: string;
  entrants: Entrant[];
  sizes: Size[];
  motions: Motion[];
  /** Timed frames for each size and motion. */
  rounds: number;
  /** Untimed frames before those. */
  warmUp?: number;
}

/** For each motion, the entrants' costs in their order: median times, and mean draw calls. */
export interface Heat {
  size: string;
  costs: FrameCost[][];
}

const nameOf = (entrant: Entrant) => Object.values(entrant).join('-');

function summarise(frames: FrameCost[]): FrameCost {
  const all = (key: keyof FrameCost) => frames.map((frame) => frame[key]);
  return { frameMs: median(all('frameMs')), scriptMs: median(all('scriptMs')), drawCalls: mean(all('drawCalls')) };
}

async function enter(context: BrowserContext, entrant: Entrant, path = 'frames/frames.html') {
  const page = await openBenchPage<Frames>(context, path);
  await page.call('load', entrant);
  if ((await page.call('shadowedFraction')) < 0.01) throw new Error(`${nameOf(entrant)} drew no shadow`);
  return page;
}

/** Gives each entrant a fresh page, then draws one frame of each in turn, so that a slow spell hits all alike. */
export async function runRace(context: BrowserContext, race: Race, bench: Bench): Promise<Heat[]> {
  const { entrants } = race;
  const rounds = bench.rounds ?? (bench.quick ? 1 : race.rounds);
  const warmUp = bench.quick ? 0 : (race.warmUp ?? 0);
  console.error(`Measuring ${entrants[0].scene}, medians of ${rounds}...`);
  const pages = await Promise.all(entrants.map((entrant) => enter(context, entrant, race.page)));

  async function time(motion: Motion) {
    const frames = pages.map((): FrameCost[] => []);
    for (let round = 0; round < warmUp + rounds; round++) {
      for (const [i, page] of pages.entries()) frames[i].push(await page.call('timeFrame', motion));
    }
    return frames.map((ofEntrant) => summarise(ofEntrant.slice(warmUp)));
  }

  const heats: Heat[] = [];
  for (const size of race.sizes) {
    for (const page of pages) await page.call('resize', size);
    const costs = [];
    for (const motion of race.motions) costs.push(await time(motion));
    heats.push({ size: `${size.width}×${size.height}`, costs });
  }
  for (const [i, page] of pages.entries()) {
    if (bench.pictures) savePicture(bench.pictures, nameOf(entrants[i]), await page.call('picture'));
    await page.close();
  }
  return heats;
}
