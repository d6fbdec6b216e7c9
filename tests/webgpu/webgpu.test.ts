import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { FILTERS } from '../../materials/options.ts';
import { launchBrowser } from '../../src/cli/browser.ts';
import { callInPage, openPage, type TestPage } from '../support/page.ts';
import { WEBGPU_FLAGS } from '../support/webgpu-flags.ts';
import type { restPanAndMove } from './progressive.page.ts';

const ALGORITHMS = Object.keys(FILTERS);

type Pictures = Record<string, number[]>;

let browser: Browser;
let page: TestPage;
let onWebGL: Promise<Pictures> | undefined;

const call = <Result>(file: string, name: string, ...args: unknown[]) =>
  callInPage<Result>(page, `/tests/webgpu/${file}`, name, ...args);

beforeAll(async () => {
  browser = await launchBrowser(WEBGPU_FLAGS);
  page = await openPage(undefined, { viewport: { width: 64, height: 64 } }, browser);
});
afterEach(() => expect(page.errors.splice(0)).toEqual([]));
afterAll(() => browser.close());

/** The differences, as a fraction of the picture. The two filters that are most alike are 0.03 apart. */
function distance(picture: number[], wanted: number[]) {
  const sum = (values: number[]) => values.reduce((total, value) => total + Math.abs(value), 0);
  return sum(picture.map((value, i) => value - wanted[i])) / sum(wanted);
}

describe.each(['webgpu', 'fallback'])('on the back end %s', (backend) => {
  test("each filter gives the WebGL entry's pixels, under every type of light", async () => {
    const wanted = await (onWebGL ??= call('filters.page.ts', 'drawOnWebGL', ALGORITHMS));
    const pictures = await call<Pictures>('filters.page.ts', 'drawOn', backend, ALGORITHMS);
    for (const name in wanted) expect(distance(pictures[name], wanted[name]), name).toBeLessThan(0.003);
  });

  test('progressive settles frame by frame, keeps that as the camera moves, and leaves no ghost', async () => {
    type Result = Awaited<ReturnType<typeof restPanAndMove>>;
    const result = await call<Result>('progressive.page.ts', 'restPanAndMove', backend);
    expect(result.progresses).toEqual(Array.from({ length: 65 }, (_, step) => step / 64));
    expect(result.refined).toBeGreaterThan(15);
    expect(result.lostByPanning).toBeLessThan(3);
    expect(result).toMatchObject({ ghost: 0, progressOnceMoved: 0 });
  });

  test('meshes cast as they are drawn, and again when that changes', async () => {
    const kinds = ['positionNode', 'instanced', 'morphed', 'skinned', 'cut out'];
    const wanted = Object.fromEntries(kinds.map((kind) => [kind, '#.. ..#']));
    expect(await call('apps.page.ts', 'casters', backend)).toEqual(wanted);
  });

  test('nodes, batches, clipping and sides shape a shadow, with no bounds stated', async () => {
    const seen = Object.entries(await call<object>('maps.page.ts', 'casters', backend));
    expect(seen).toHaveLength(10);
    for (const [kind, shadows] of seen) expect(shadows, kind).toBe('#.. ..#');
  });

  test('only casters that change are drawn again', async () => {
    const { still, moved, timed } = await call<Record<string, string>>('maps.page.ts', 'caching', backend);
    expect(still).toBe('##.');
    expect(moved).toMatch(/^\.## mover/);
    expect(timed).toMatch(/^\.## (mover )?small$/);
    expect(await call('maps.page.ts', 'convergedOverMovingColour', backend)).toBe(1);
  });

  test('a red pane of half opacity lets half the red through', async () => {
    expect(await call('maps.page.ts', 'tint', backend)).toEqual([expect.closeTo(0.5, 1), 0]);
  });

  test('an environment that only the GPU holds casts away from its sun', async () => {
    expect(await call('maps.page.ts', 'skyFromTheGpu', backend)).toEqual([false, true]);
  });

  test.each(['reversedDepthBuffer', 'logarithmicDepthBuffer'])('%s, enabled before init()', async (option) => {
    expect(await call('maps.page.ts', 'withDepthOption', backend, option)).toBe('#..');
  });

  test('built-in and node materials receive', async () => {
    expect(await call('apps.page.ts', 'receivers', backend)).toEqual({
      toon: '.#.',
      node: '.#.',
      lightsNode: '.#.',
      receivedShadowNode: '.~.',
      catcher: [0, 255, 0],
    });
  });

  test("the environment's shadow falls on what it lights, and on a catcher with no light at all", async () => {
    const wanted = { lit: '.#.', ownEnvironment: '...', catcher: '.#.' };
    expect(await call('apps.page.ts', 'underSky', backend)).toEqual(wanted);
  });

  test('the shadows follow the options, the scene and its lights', async () => {
    expect(await call('apps.page.ts', 'changes', backend)).toEqual({
      first: '.#.',
      resized: '.#.',
      scenes: '..# .#.',
      intensity: '.~.',
      added: '~~.',
      removed: '#..',
      notReceiving: '...',
    });
  });

  test('a post-processing pass has the shadows of its own frame', async () => {
    expect(await call('apps.page.ts', 'postProcessed', backend)).toEqual(['.#.', '..#']);
  });

  test("dispose() frees the maps, and brings back three's own shadows pixel for pixel", async () => {
    const { during, ...rest } = await call<{ during: number }>('apps.page.ts', 'disposed', backend);
    expect(during).toBeGreaterThan(50);
    expect(rest).toEqual({ three: '.#.', after: 0, leftOver: 0, hasOwnRender: false });
  });

  test('<Shadows> casts for as long as it is mounted', async () => {
    expect(await call('react.page.tsx', 'mountAndUnmount', backend)).toEqual(['.#.', '...']);
  });
});

test('enabled before init(), it compiles ahead, and progressive converges in as many frames as on WebGL', async () => {
  expect(await call('apps.page.ts', 'startEarly')).toEqual({ first: '.#.', frames: 65, last: '.#.' });
});

test("each entry names the other for the wrong renderer, and the other errors are WebGL's", async () => {
  expect(await call('apps.page.ts', 'errors')).toEqual({
    onWebGL: expect.stringContaining('For a WebGLRenderer, import from "shadowlab".'),
    onWebGPU: expect.stringContaining('For a WebGPURenderer, import from "shadowlab/webgpu".'),
    twice: expect.stringContaining('already enabled'),
    option: expect.stringContaining('mapSize must be a number from 16'),
  });
});
