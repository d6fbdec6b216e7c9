import { afterEach, beforeAll, expect, test } from 'vitest';
import { callInPage, openPage, type TestPage } from '../support/page.ts';
import type * as Pacing from './pacing.page.ts';
import type * as Harness from './viewport.page.tsx';

let page: TestPage;

const view = <Name extends 'mount' | 'showScene' | 'removeObjects' | 'converge' | 'settle' | 'framesSoFar'>(
  name: Name,
) => callInPage<Awaited<ReturnType<(typeof Harness)[Name]>>>(page, '/tests/render/viewport.page.tsx', name);
const call = <Name extends keyof typeof Pacing>(name: Name, ...args: Parameters<(typeof Pacing)[Name]>) =>
  callInPage<number>(page, '/tests/render/pacing.page.ts', name, ...args);
const frameCount = async () => (await view('settle')).frameTimes.length;
const shownMs = async () => (await view('settle')).stats.frameMs;

beforeAll(async () => {
  page = await openPage(undefined, { viewport: { width: 120, height: 90 } });
  await call('fakeDriver');
  await view('mount');
  await view('showScene');
  await view('settle');
});

afterEach(() => expect(page.errors.splice(0)).toEqual([]));

test("with timer queries an orbit reads no pixel, and the figure is the GPU's", async () => {
  await call('setDriver', { gpuMs: 54_321 });
  const [frames, reads] = [await frameCount(), await call('countReads')];
  await page.mouse.move(100, 80);
  await page.mouse.down();
  await page.mouse.move(60, 80, { steps: 8 });
  await page.mouse.up();
  await expect.poll(shownMs).toBe(54_321);
  expect(await frameCount()).toBeGreaterThan(frames);
  expect(await call('countReads')).toBe(reads);

  await call('setDriver', { gpuMs: 98_765, isDisjoint: true });
  await call('editEveryBeat', 1);
  await expect.poll(shownMs).toBeLessThan(54_321);
});

test('without them, a run of frames is sampled once a second, and a lone frame always', async () => {
  await call('setDriver', {});
  const frames = await frameCount();
  // A sample reads before its frame and after it, and these beats span 1.5 s.
  const reads = await call('editEveryBeat', 75);
  expect(reads).toBeGreaterThanOrEqual(2);
  expect(reads).toBeLessThanOrEqual(4);
  expect(await frameCount()).toBeGreaterThan(frames + 10);

  const { stats } = await view('settle');
  await page.waitForTimeout(400);
  const before = await call('countReads');
  await view('removeObjects');
  await expect.poll(shownMs).not.toBe(stats.frameMs);
  expect(await call('countReads')).toBe(before + 2);
});

test('slow frames have fewer pixels while the camera moves, and all of them again at rest', async () => {
  await page.setViewportSize({ width: 600, height: 40 });
  const width = () => page.locator('.scene-canvas canvas').evaluate((canvas: HTMLCanvasElement) => canvas.width);
  await expect.poll(width).toBe(600);
  for (const [gpuMs, moving] of [
    [5, 600],
    [500, 300],
  ]) {
    await call('setDriver', { gpuMs });
    await call('editEveryBeat', 2);
    await expect.poll(shownMs).toBe(gpuMs);
    expect(await width()).toBe(600);
    await page.mouse.move(500, 30);
    await page.mouse.down();
    await page.mouse.move(490, 30, { steps: 2 });
    await view('settle');
    expect(await width()).toBe(moving);
    await page.mouse.up();
    await expect.poll(width).toBe(600);
  }
  await page.setViewportSize({ width: 120, height: 90 });
  await expect.poll(width).toBe(120);
});

test('frames do not queue up behind a busy GPU, and the last change is drawn when it is free', async () => {
  const frames = await frameCount();
  await call('setDriver', { gpuMs: 1, isBusy: true });
  await call('editEveryBeat', 20);
  const held = await view('framesSoFar');
  expect(held - frames).toBeLessThanOrEqual(2);
  await call('setDriver', { gpuMs: 1 });
  expect(await frameCount()).toBe(held + 1);
});

test('where frames are slow, shadows converge with only a few of them drawn', async () => {
  await call('setDriver', { gpuMs: 500 });
  await view('showScene');
  await expect.poll(shownMs).toBe(500);
  const before = await frameCount();
  await view('converge');
  const { frameTimes, stats } = await view('settle');
  expect(stats.refined).toBeUndefined();
  // The first picture, the halfway one and the last, of 64 steps.
  expect(frameTimes.length - before).toBe(3);
});
