import type { CDPSession, Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { callInPage, openPage } from '../support/page.ts';

const MODULE = '/tests/library/budget.page.ts';

test.for([
  ['a physical material', 'physical', 10],
  ['a Gouraud material with the maps that leave it lit per vertex', ['color', 'coverage', 'parallax'], 15],
  ['a Gouraud material with every map', ['color', 'coverage', 'parallax', 'height', 'normal'], 7],
] as const)('ten lights on %s fit the smallest WebGL 2 device', async ([, kind, fewestVaryings]) => {
  const page = await openPage();
  const counts = await callInPage<Record<string, number>>(page, MODULE, 'countResources', kind);
  const within = (least: number, most: number) => expect.toSatisfy((count) => count >= least && count <= most);
  expect(counts).toEqual({ textures: within(2, 16), varyings: within(fewestVaryings, 15), vectors: within(50, 224) });
  expect(page.errors).toEqual([]);
});

interface ProfileNode {
  id: number;
  callFrame: { url: string; functionName: string };
  children: ProfileNode[];
}

/** What the library calls to have three draw. Allocations below these are three's, as they are without it. */
const THREES_WORK = /(^|\.)(render|renderBufferDirect|setRenderTarget|customProgramCacheKey)$/;
/** The size of the box in which V8 hands a fraction to a function that it has not inlined. */
const BOXED_NUMBER = 12;
const FRAMES = 50;
const WARM_UP_FRAMES = 4000;
const MOST_ROUNDS = 12;

function findOwners(node: ProfileNode, owner: string | null, owners: Map<number, string>) {
  const { url, functionName } = node.callFrame;
  if (url.includes('/materials/')) owner = `${url.split('/').at(-1)} ${functionName}`;
  else if (THREES_WORK.test(functionName)) owner = null;
  if (owner) owners.set(node.id, owner);
  for (const child of node.children) findOwners(child, owner, owners);
  return owners;
}

async function sampleFrames(page: Page, profiler: CDPSession, moving: string) {
  await profiler.send('HeapProfiler.startSampling', {
    samplingInterval: 1,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  await callInPage(page, MODULE, 'animate', moving, FRAMES);
  const { profile } = await profiler.send('HeapProfiler.stopSampling');
  expect(profile.samples.length, "three's own allocations show that sampling works").toBeGreaterThan(FRAMES);
  const owners = findOwners(profile.head, null, new Map());
  const ours = profile.samples.filter(({ nodeId }) => owners.has(nodeId));
  const places = `${moving}: ${[...new Set(ours.map(({ nodeId, size }) => `${size} B in ${owners.get(nodeId)}`))]}`;
  const numbers = ours.filter(({ size }) => size === BOXED_NUMBER).length;
  return { objects: ours.length - numbers, numbers: numbers / FRAMES, places };
}

test('frames allocate no objects', async () => {
  const page = await openPage();
  const profiler = await page.context().newCDPSession(page);
  for (const [moving, mostNumbers] of Object.entries({ lights: 50, camera: 1 })) {
    // Until it is optimised, V8 boxes every fraction, and it charges the code it compiles to the function that is
    // running. Both pass at a time of its choosing. What a frame allocates is there in every sample.
    let sample;
    let rounds = 0;
    do {
      await callInPage(page, MODULE, 'animate', moving, WARM_UP_FRAMES);
      sample = await sampleFrames(page, profiler, moving);
    } while ((sample.objects > 0 || sample.numbers >= mostNumbers) && ++rounds < MOST_ROUNDS);
    expect(sample.objects, sample.places).toBe(0);
    expect(sample.numbers, sample.places).toBeLessThan(mostNumbers);
  }
  expect(page.errors).toEqual([]);
});
