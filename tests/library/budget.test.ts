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

function findOwners(node: ProfileNode, owner: string | null, owners: Map<number, string>) {
  const { url, functionName } = node.callFrame;
  if (url.includes('/materials/')) owner = `${url.split('/').at(-1)} ${functionName}`;
  else if (THREES_WORK.test(functionName)) owner = null;
  if (owner) owners.set(node.id, owner);
  for (const child of node.children) findOwners(child, owner, owners);
  return owners;
}

test('frames allocate no objects', async () => {
  const page = await openPage();
  const profiler = await page.context().newCDPSession(page);
  for (const [moving, mostNumbers] of Object.entries({ lights: 50, camera: 1 })) {
    // Until it is optimised, V8 boxes every fraction that any code computes.
    await callInPage(page, MODULE, 'animate', moving, 12_000);
    await profiler.send('HeapProfiler.startSampling', {
      samplingInterval: 1,
      includeObjectsCollectedByMajorGC: true,
      includeObjectsCollectedByMinorGC: true,
    });
    await callInPage(page, MODULE, 'animate', moving, FRAMES);
    const { profile } = await profiler.send('HeapProfiler.stopSampling');
    const owners = findOwners(profile.head, null, new Map());
    const ours = profile.samples.filter(({ nodeId }) => owners.has(nodeId));
    const objects = ours.filter(({ size }) => size !== BOXED_NUMBER);
    const places = `${moving}: ${[...new Set(ours.map(({ nodeId, size }) => `${size} B in ${owners.get(nodeId)}`))]}`;
    expect(profile.samples.length, "three's own allocations show that sampling works").toBeGreaterThan(FRAMES);
    // Compiling leaves a stray object now and then. One in every other frame fails.
    expect(objects.length / FRAMES, places).toBeLessThan(0.5);
    expect(ours.length / FRAMES, places).toBeLessThan(mostNumbers);
  }
  expect(page.errors).toEqual([]);
});
