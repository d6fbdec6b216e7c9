import { Vector2, Vector3 } from 'three';
import { afterEach, beforeAll, expect, test } from 'vitest';
import type { SceneObject } from '../../src/scene/schema.ts';
import { findItem } from '../../src/scene/tree.ts';
import { worldMatrix } from '../../src/scene/space/world.ts';
import { createCamera } from '../../src/render/camera.ts';
import { callInPage, openPage, type TestPage } from '../support/page.ts';
import { decodePng, pixelAt } from '../support/png.ts';
import { countDifferences, everyPixel } from './geometry.ts';
import type * as Harness from './gizmo.page.ts';

const [WIDTH, HEIGHT] = [480, 360];
let page: TestPage;
let camera: ReturnType<typeof createCamera>;

const call = <Name extends keyof typeof Harness>(name: Name, ...args: Parameters<(typeof Harness)[Name]>) =>
  callInPage<ReturnType<(typeof Harness)[Name]>>(page, '/tests/render/gizmo.page.ts', name, ...args);
const viewport = (name: string) => callInPage(page, '/tests/render/viewport.page.tsx', name);
const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));
const selection = async () => (await call('state')).selection;

async function show(projection: 'perspective' | 'orthographic' = 'perspective') {
  await call('showStage', projection);
  await viewport('settle');
  camera = createCamera((await call('state')).document.camera, WIDTH / HEIGHT);
}

function pixelOf(point: number[]): [number, number] {
  const { x, y } = new Vector3(...point).project(camera);
  return [((1 + x) * WIDTH) / 2, ((1 - y) * HEIGHT) / 2];
}

/** The length of a gizmo's arms at a point. */
const reachAt = (point: number[]) => {
  const up = new Vector3(0, 1, 0).transformDirection(camera.matrixWorld).add(new Vector3(...point));
  return 84 / (pixelOf(point)[1] - pixelOf(up.toArray())[1]);
};

/** Presses on one point of the world, and moves to another. */
async function hold(from: number[], to: number[]) {
  await page.mouse.move(...pixelOf(from));
  await page.mouse.down();
  await page.mouse.move(...pixelOf(to), { steps: 2 });
}

const drag = (from: number[], to: number[]) => hold(from, to).then(() => page.mouse.up());

async function placeOf(id: string, point = [0, 0, 0]) {
  const { document } = await call('state');
  return new Vector3(...point).applyMatrix4(worldMatrix(document, findItem(document, id) as SceneObject)).toArray();
}

async function picture() {
  await viewport('settle');
  return decodePng(await page.screenshot({ style: '.handles, .view-cube { display: none }' }));
}

beforeAll(async () => {
  page = await openPage(undefined, { viewport: { width: WIDTH, height: HEIGHT }, hasTouch: true });
  page.setDefaultTimeout(10_000);
  await viewport('mount');
});

afterEach(() => expect(page.errors.splice(0)).toEqual([]));

test('a click selects what is seen, and outlines it without changing the rest of the picture', async () => {
  await show();
  const seenAt = (point: number[]) => call('pickAt', ...pixelOf(point));
  await expect.poll(() => seenAt([-0.5, 0.5, -2])).toEqual({ id: 'cards', part: 'leaf' });
  expect(await seenAt([0.5, 1.5, -2])).toEqual({ id: 'cards', part: 'bark' });
  expect((await seenAt([-0.5, 1.5, -2]))?.id, 'a cut-out').not.toBe('cards');
  expect(await seenAt([0, 0.5, 2]), 'a hidden box').toEqual({ id: 'ground' });

  const plain = await picture();
  await page.mouse.click(...pixelOf([-2, 1.5, 2]));
  const outlined = await picture();
  const changed = [...everyPixel(plain)].filter(([x, y]) => `${pixelAt(plain, x, y)}` !== `${pixelAt(outlined, x, y)}`);
  const radius = (0.5 * 84) / reachAt([-2, 1.5, 2]);
  const offsets = changed.map((pixel) => new Vector2(...pixel).distanceTo(new Vector2(...pixelOf([-2, 1.5, 2]))));
  expect(changed.length).toBeGreaterThan(4 * Math.PI * radius);
  expect(offsets.filter((offset) => Math.abs(offset - radius) > 5)).toEqual([]);

  await page.keyboard.down('Shift');
  await page.mouse.click(...pixelOf([2, 0.5, 0]));
  await page.keyboard.up('Shift');
  expect(await selection()).toEqual(['ball', 'box']);
  await page.mouse.click(WIDTH - 5, 5);
  expect(countDifferences(await picture(), plain, 0)).toBe(0);
  await hold([3, 0, 3], [2, 0, 3]);
  await page.mouse.move(...pixelOf([3, 0, 3]));
  await page.mouse.up();
  expect(await selection(), 'an orbit there and back').toEqual([]);
});

test.each(['perspective', 'orthographic'] as const)('%s handles follow the pointer', async (projection) => {
  await show(projection);
  // A drop rests on a top, slides down a side, and beyond the ground's edge stays level with it.
  const landing = (point: number[]) => call('landingAt', ...pixelOf(point));
  expect(await landing([2.2, 1, 0.1])).toEqual({ point: near([2.2, 1, 0.1], 2) });
  expect(await landing([2.1, 0.6, 0.5])).toEqual({ point: near([2.1, 0, 0.6], 1), outwards: near([0, 0, 1], 1) });
  expect(await landing([4.5, 0, -3])).toEqual({ point: near([4.5, 0, -3], 3) });

  await page.touchscreen.tap(...pixelOf([2, 0.5, 0]));
  await page.locator('.gizmo').waitFor();
  const arm = reachAt([2, 0.5, 0]);
  await hold([2, 0.5 + arm, 0], [2, 1.5 + arm, 0]);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  expect(await call('state')).toMatchObject({ steps: 0, selection: ['box'] });

  await drag([2 + arm, 0.5, 0], [0.9 + arm, 0.5, 0]);
  expect(await placeOf('box')).toEqual(near([0.9, 0.5, 0], 2));
  await press('Snap');
  const pane = 0.41 * reachAt([0.9, 0.5, 0]);
  await drag([0.9 + pane, 0.5, pane], [0.05 + pane, 0.5, 1.05 + pane]);
  expect(await placeOf('box')).toEqual(near([0, 0.5, 1]));

  await press('Scale');
  const reach = reachAt([0, 0.5, 1]);
  await drag([reach, 0.5, 1], [1.52 * reach, 0.5, 1]);
  expect(await placeOf('box', [0.25, 0.25, 0.25])).toEqual(near([0.75, 1, 0.5]));

  // Two objects turn together about the point between them.
  await call('select', ['box', 'ball']);
  await press('Rotate');
  const ring = reachAt([-1, 1, 1.5]) * Math.SQRT1_2;
  await drag([-1 - ring, 1, 1.5 + ring], [-1 + ring, 1, 1.4 + ring]);
  expect([...(await placeOf('box')), ...(await placeOf('ball'))]).toEqual(near([-1.5, 0.5, 0.5, -0.5, 1.5, 2.5]));
  await press('Drop to ground');
  expect(await placeOf('ball')).toEqual(near([-0.5, 0.5, 2.5]));
  expect((await call('state')).steps).toBe(5);
});

test('with a key selected, the gizmo says so and poses that key alone', async () => {
  await show();
  await call('selectBallKey');
  await page.getByText('Key at 2 s').waitFor();
  const arm = reachAt([-2, 1.5, 2]);
  await drag([-2 + arm, 1.5, 2], [-1 + arm, 1.5, 2]);
  expect(findItem((await call('state')).document, 'ball')).toMatchObject({
    position: [-2, 1.5, 2],
    motions: [{ keys: [{ position: [0, 0, 0] }, { position: near([1, 0, 0], 1) }] }],
  });
});

test('a light shows its size and cone, and it and its target move apart, by mouse and by finger', async () => {
  await show();
  await press('Move Light');
  const size = await page.locator('[data-shows=size]').evaluate((path: SVGPathElement) => path.getBBox().height);
  expect(size / (84 / reachAt([-2, 4, 0]))).toBeCloseTo(1, 0);
  // The point of the cone's rim, 30° from the axis, that lies furthest along +Z.
  const rim = new Vector3(2, -4, 0).applyAxisAngle(new Vector3(-2, -1, 0).normalize(), Math.PI / 6);
  const [x, y] = pixelOf(rim.add(new Vector3(-2, 4, 0)).toArray());
  const isOnCone = (path: SVGPathElement, at: { x: number; y: number }) =>
    path.isPointInStroke(new DOMPoint(at.x, at.y));
  expect(await page.locator('[data-shows=cone]').evaluate(isOnCone, { x, y })).toBe(true);

  const arm = reachAt([-2, 4, 0]);
  await drag([-2 + arm, 4, 0], [-1 + arm, 4, 0]);
  await press('Move the target of Light');
  const touch = await page.context().newCDPSession(page);
  const finger = (type: 'touchStart' | 'touchMove', along: number) => {
    const [x, y] = pixelOf([reachAt([0, 0, 0]) + along, 0, 0]);
    return touch.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x, y }] });
  };
  await finger('touchStart', 0);
  for (const along of [0.7, 1.4, 2]) await finger('touchMove', along);
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(async () => (await call('state')).steps).toBe(2);
  const [{ position, target }] = (await call('state')).document.lights;
  expect([...position, ...target]).toEqual(near([-1, 4, 0, 2, 0, 0], 1));
});

test('an area light is resized by each edge, and evenly by the scale tool', async () => {
  await show();
  await call('makeArea');
  await press('Move Light');
  const light = async () => (await call('state')).document.lights[0];
  await page.locator('.side-handle').first().waitFor();
  await drag([-2, 2, 0], [-1, 2, 0]);
  expect((await light()).size).toEqual(near([2, 3], 1));
  await press('Snap');
  await drag([0, 0.5, 0], [0, 0.97, 0]);
  await press('Snap');
  expect(await light()).toMatchObject({ size: [expect.closeTo(2, 1), 2], position: [0, 2, 0], target: [0, 2, 1] });

  await press('Scale');
  const [x, y] = pixelOf([0, 2, 0]);
  await page.mouse.move(x + 20, y - 20);
  await page.mouse.down();
  await page.mouse.move(x + 104, y - 20, { steps: 2 });
  await page.mouse.up();
  expect((await light()).size).toEqual(near([4, 4], 1));
  expect((await call('state')).steps).toBe(4);
});
