import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { callInPage, openPage, type TestPage } from '../support/page.ts';
import { decodePng, pixelAt } from '../support/png.ts';
import { countDifferences, everyPixel, pixelRay, vector } from './geometry.ts';
import type * as Harness from './viewport.page.tsx';

const [WIDTH, HEIGHT] = [320, 240];
let page: TestPage;

/** Calls the page, and returns its state once the viewport is at rest. */
async function call<Name extends keyof typeof Harness>(name: Name, ...args: Parameters<(typeof Harness)[Name]>) {
  await callInPage(page, '/tests/render/viewport.page.tsx', name, ...args);
  return callInPage<Awaited<ReturnType<typeof Harness.settle>>>(page, '/tests/render/viewport.page.tsx', 'settle');
}

async function drag([x, y]: number[], [right, down]: number[], button: 'left' | 'right' = 'left') {
  await page.mouse.move(x, y);
  await page.mouse.down({ button });
  await page.mouse.move(x + right, y + down, { steps: 4 });
  await page.mouse.up({ button });
  return call('settle');
}

async function swipe(from: number[][], to: number[][]) {
  const session = await page.context().newCDPSession(page);
  const points = (fingers: number[][]) => fingers.map(([x, y], id) => ({ x, y, id }));
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: points(from) });
  await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: points(to) });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  return call('settle');
}

async function markerCentre() {
  const { x, y, width, height } = (await page.getByRole('button', { name: 'Move Light' }).boundingBox())!;
  return [x + width / 2, y + height / 2];
}

const screenshot = async () => decodePng(await page.screenshot());

/** The camera's distance, its bearing and its target, with lengths in `unit`s. */
function poseOf({ document: { camera } }: Awaited<ReturnType<typeof call>>, unit = 1) {
  const offset = vector(camera.position).sub(vector(camera.target));
  return { distance: offset.length() / unit, bearing: Math.atan2(offset.x, offset.z), x: camera.target[0] / unit };
}

beforeAll(async () => {
  page = await openPage(undefined, { viewport: { width: WIDTH, height: HEIGHT }, hasTouch: true });
  await call('mount');
});

afterEach(() => expect(page.errors.splice(0)).toEqual([]));

describe('the camera', () => {
  test.each([1, 0.0001, 1000])('orbits, pans and zooms by mouse in a scene of unit %d', async (unit) => {
    const start = poseOf(await call('showScene', unit), unit);
    const orbited = poseOf(await drag([200, 200], [-HEIGHT / 8, 0]), unit);
    expect(orbited).toEqual({ distance: expect.closeTo(start.distance), bearing: expect.closeTo(Math.PI / 4), x: 0 });

    await call('showScene', unit);
    const perPixel = (2 * start.distance * Math.tan(Math.PI / 9)) / HEIGHT;
    expect(poseOf(await drag([200, 200], [-40, 0], 'right'), unit).x).toBeCloseTo(40 * perPixel);

    await page.mouse.wheel(0, -300);
    await expect.poll(async () => poseOf(await call('settle'), unit).distance).toBeLessThan(0.9 * start.distance);
  });

  test('orbits, pans and zooms by keys once Tab has reached the view, and a light does not widen a framing', async () => {
    const start = poseOf(await call('showScene'));
    const after = async (key: string) => page.keyboard.press(key).then(async () => poseOf(await call('settle')));
    await page.getByRole('button', { name: 'Move Light' }).press('Shift+Tab');
    const panned = await after('Shift+ArrowRight');
    expect([panned.x > 0.3, panned.bearing]).toEqual([true, expect.closeTo(0)]);
    expect((await after('ArrowLeft')).bearing).toBeCloseTo(-Math.PI / 36);
    expect((await after('+')).distance).toBeCloseTo(start.distance / 1.1);
    await page.getByRole('application').blur();

    const framed = poseOf(await call('frameModel'));
    await call('select', ['key']);
    expect(poseOf(await call('frameModel')).distance).toBeCloseTo(framed.distance);
    // From close by, a light's framing does not back away.
    await page.dispatchEvent('.scene-canvas canvas', 'wheel', { deltaY: -1000 });
    const close = poseOf(await call('settle')).distance;
    expect(close).toBeLessThan(0.78 * framed.distance);
    expect(poseOf(await call('frameModel')).distance).toBeCloseTo(close);
  });

  test("zooms as far for a trackpad's short wheel events as for one long one", async () => {
    const distanceAfter = async (deltas: number[]) => {
      await call('showScene');
      for (const deltaY of deltas) await page.dispatchEvent('.scene-canvas canvas', 'wheel', { deltaY });
      return poseOf(await call('settle')).distance;
    };
    const [start, once] = [await distanceAfter([]), await distanceAfter([-100])];
    expect(once).toBeCloseTo(0.95 * start);
    expect(await distanceAfter([-20, -20, -20, -20, -20])).toBeCloseTo(once);
  });

  test('orbits with one finger, and zooms and pans with two', async () => {
    const start = poseOf(await call('showScene'));
    // prettier-ignore
    const pinched = poseOf(await swipe([[160, 200], [200, 200]], [[100, 200], [180, 200]]));
    expect(pinched.distance).toBeCloseTo(start.distance / 2);
    expect(pinched.x).toBeGreaterThan(0.5);
    expect(poseOf(await swipe([[200, 200]], [[170, 200]])).bearing).toBeCloseTo(Math.PI / 4);
  });

  test.each(['perspective', 'orthographic'])('frames the model, and reopens the same, when %s', async (projection) => {
    await call('showScene');
    await call('setCamera', { projection });
    await call('frameModel');
    const picture = await screenshot();
    const red = [...everyPixel(picture)].filter(([x, y]) => pixelAt(picture, x, y)[0] > 60 + pixelAt(picture, x, y)[1]);
    const rows = red.map(([, y]) => y);
    expect(Math.max(...rows) - Math.min(...rows)).toBeGreaterThan(0.45 * HEIGHT);
    expect(red.filter(([x, y]) => x < 5 || y < 5 || x > WIDTH - 5 || y > HEIGHT - 5)).toEqual([]);

    await drag([200, 220], [33, -11]);
    const before = await screenshot();
    await call('reopen');
    expect(countDifferences(before, picture, 8)).toBeGreaterThan(1000);
    expect(countDifferences(await screenshot(), before, 0)).toBe(0);
  });
});

test.each(['point', 'spot', 'directional'])('dragging a %s light or any slider compiles nothing', async (type) => {
  const start = await call('showScene', 1, { type });
  const [x, y] = await markerCentre();
  const dragged = await drag([x, y], [60, 20]);
  const { camera, lights } = JSON.parse(JSON.stringify(dragged.document));
  const { origin, direction } = pixelRay(camera, await screenshot(), x + 59.5, y + 19.5);
  expect(vector(lights[0].position).sub(origin).angleTo(direction)).toBeLessThan(1e-3);
  expect([camera, dragged.steps]).toEqual([start.document.camera, 1]);

  const end = await call('dragSliders', 5);
  expect(end.frameTimes.length).toBeGreaterThan(dragged.frameTimes.length + 2);
  expect(start.calls.linkProgram).toBeGreaterThan(0);
  expect(end.calls.linkProgram).toBe(start.calls.linkProgram);
});

test('the marker of a light behind the camera waits at the edge on its side', async () => {
  await call('showScene', 1, { position: [30, 6, 40] });
  const [x] = await markerCentre();
  expect(x).toBeGreaterThan(WIDTH - 30);
  expect(x).toBeLessThan(WIDTH);
});

test('an idle viewport draws nothing, even under a pointer or with a selection', async () => {
  await call('showScene');
  await page.mouse.click(200, 200);
  await page.locator('.gizmo').waitFor();
  const start = await call('settle');
  await page.mouse.move(30, 200, { steps: 3 });
  await page.locator('[data-handle=Y]').hover();
  await page.waitForTimeout(500);
  expect((await call('settle')).calls.drawElements).toBe(start.calls.drawElements);
  expect(start.stats.frameMs).toBeGreaterThan(0);
});

test('a cap spaces frames out, and the last change is still drawn', async () => {
  const start = await call('showScene');
  await call('setView', { frameRateCap: 2 });
  await call('dragSliders', 5);
  await page.waitForTimeout(600);
  const times = (await call('setView', { frameRateCap: 0 })).frameTimes.slice(start.frameTimes.length - 1);
  expect(Math.min(...times.slice(1).map((time, i) => time - times[i]))).toBeGreaterThan(450);
  const capped = await screenshot();
  await call('reopen');
  expect(countDifferences(await screenshot(), capped, 0)).toBe(0);
});

test('removed objects give their buffers back', async () => {
  const live = ({ calls }: Awaited<ReturnType<typeof call>>) => calls.createBuffer - calls.deleteBuffer;
  const empty = live(await call('removeObjects'));
  expect(live(await call('showScene'))).toBeGreaterThan(empty);
  expect(live(await call('removeObjects'))).toBe(empty);
});

test('50 textured models, loaded and removed, leave the GPU as it was', async () => {
  await call('showScene', 1, { radius: 0 });
  // three makes its depth shader and its stand-in textures once, and keeps them.
  await call('showTexturedModels', 1, 1);
  const { live: before } = await call('removeObjects');
  const { live: during } = await call('showTexturedModels', 5, 10);
  for (const kind of ['Buffer', 'Texture', 'Program']) expect(during[kind], kind).toBeGreaterThan(before[kind]);
  expect((await call('removeObjects')).live).toEqual(before);
});

test('after a lost context the picture comes back, with its textures and shadows', async () => {
  await call('showScene');
  await call('showTexturedModels', 1, 1);
  const before = await screenshot();
  const isGreen = ([red, green]: number[]) => green > red + 50;
  expect([...everyPixel(before)].filter(([x, y]) => isGreen(pixelAt(before, x, y))).length).toBeGreaterThan(100);
  await call('loseContext');
  expect(countDifferences(await screenshot(), before, 0)).toBe(0);
});
