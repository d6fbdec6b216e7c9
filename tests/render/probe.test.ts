import axe from 'axe-core';
import { Vector3 } from 'three';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { blockedCount, type Trace } from '../../src/probe/records.ts';
import { chooseFromMenu, drop, openEditor, press } from '../e2e/editor.ts';
import { callInPage, type TestPage } from '../support/page.ts';
import { ALGORITHMS, LIGHT_TYPES } from './stage.ts';

type Found = { visibility: number; trace: Trace; sentence: string; position: number[] };

type Judged = Found & { truth: number; fault?: string; text: string };

const [LIGHT_HEIGHT, ROOF_HEIGHT, RADIUS] = [60, 20, 6];
/** Rows of the picture that cross the ground under the roof, and the ball. */
const [GROUND_ROW, BALL_ROW] = [31, 14];

/** A level roof whose edge is right under the light, seen from below it, and a ball in the open. */
const sceneOf = (algorithm: string, type: string, ground = {}) => ({
  camera: { position: [0, 12, 30], target: [0, 0, 0], fov: 40 },
  objects: [
    { geometry: { type: 'plane', size: [100, 100] }, ...ground },
    { geometry: { type: 'plane', size: [14, 18] }, position: [-7, ROOF_HEIGHT, 0] },
    { geometry: { type: 'sphere', radius: 2.5 }, position: [8, 2.5, 12] },
  ],
  lights: [
    {
      type,
      position: [0, LIGHT_HEIGHT, 0],
      radius: RADIUS,
      outerAngle: 50,
      angularDiameter: (360 / Math.PI) * Math.atan(RADIUS / LIGHT_HEIGHT),
    },
  ],
  shadows: { algorithm, mapSize: 128 },
});

const [BALL, BALL_RADIUS, SLANT] = [[-0.4, 0.4, 0], 0.3, [-6, 6, 0]] as const;
const MIDDLE = [48, 32];
/** Open ground, nearer to the camera than the ball. */
const OPEN_GROUND = [40, 43, 46, 49, 52, 55].map((x) => [x, 12]);

/** A slanting light, and a small ball whose shadow is on the origin, in the middle of the picture. */
const ballScene = (algorithm: string, type: string, shadows: object) => ({
  camera: { position: [0, 3, 4], target: [0, 0, 0], fov: 30 },
  objects: [
    { geometry: { type: 'plane', size: [6, 6] } },
    { geometry: { type: 'sphere', radius: BALL_RADIUS }, position: BALL },
    // Its shadow falls elsewhere. It keeps the open ground inside the map.
    { geometry: { type: 'box', size: [0.2, 0.2, 0.2] }, position: [2, 0.1, 2] },
  ],
  lights: [{ type, position: SLANT, radius: 0.1, size: [0.2, 0.2], angularDiameter: 1, cascades: 1 }],
  shadows: { algorithm, mapSize: 128, ...shadows },
});

/** Along the ray from a point to the light's centre: how far the ball's side that faces the light is. */
function ballGap(point: number[], type: string) {
  const from = new Vector3(...point);
  const toLight = new Vector3(...SLANT).sub(type === 'directional' ? new Vector3() : from).normalize();
  const toBall = new Vector3(...BALL).sub(from);
  const along = toBall.dot(toLight);
  return along + Math.sqrt(BALL_RADIUS ** 2 - toBall.lengthSq() + along ** 2);
}

let page: TestPage;
const call = <Result>(name: string, ...args: unknown[]) =>
  callInPage<Result>(page, '/tests/render/probe.page.tsx', name, ...args);
const read = (pixels: number[][]) => call<Found[]>('read', pixels);
const diagnose = (pixels: number[][], known: number | null = null) => call<Judged[]>('diagnose', pixels, known);

beforeAll(async () => void (page = await openEditor()));
afterAll(() => expect(page.errors).toEqual([]));

test('a click in the editor shows the taps beside the truth, and the panel follows the filter and the light', async () => {
  const scene = { format: 'shadowlab-scene', version: 1, name: 'Roof', ...sceneOf('pcss', 'spot') };
  // Its light passes beside the roof.
  const lights = [...scene.lights, { ...scene.lights[0], name: 'Side', position: [40, LIGHT_HEIGHT, 0] }];
  await drop(page, { 'roof.json': JSON.stringify({ ...scene, lights }) });
  await page.getByRole('treeitem', { name: 'Side' }).waitFor();
  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Probe a point' }).click();
  const panel = page.getByRole('region', { name: 'Shadow probe' });
  await panel.getByText('Click a surface').waitFor();
  const { x, y, width, height } = (await page.locator('.scene-canvas canvas').boundingBox())!;
  await page.mouse.click(x + width / 2, y + height / 2);

  async function expectTapsToGive(label: string, count: number) {
    const shown = parseFloat(await panel.getByLabel(`${label} visibility`).innerText());
    const plot = panel.getByRole('img', { name: /^Filter/ });
    expect(await plot.locator('.probe-tap').count()).toBe(count);
    expect((100 * (await plot.locator('[data-blocks=false]').count())) / count).toBeCloseTo(shown, 0);
  }
  await expectTapsToGive('PCSS', 24);
  const truth = panel.getByLabel('Ray traced visibility').filter({ hasText: '%' });
  expect(Math.abs(parseFloat(await truth.innerText()) - 50)).toBeLessThan(3);
  await page.keyboard.press('2');
  await expectTapsToGive('PCF', 25);

  const crosshair = page.getByRole('button', { name: 'crosshair' });
  await crosshair.focus();
  await press(page, 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'ArrowDown');
  await page.getByText('Arrows move the probe').waitFor();
  // That is well under the roof.
  await expect.poll(() => panel.getByLabel('visibility').allInnerTexts()).toEqual(['0.0%', '0.0%']);
  const moved = (await crosshair.boundingBox())!;
  expect(moved.x + moved.width / 2).toBeCloseTo(x + width / 2 - 60, 0);
  expect(moved.y + moved.height / 2).toBeCloseTo(y + height / 2 + 3, 0);
  await press(page, 'Shift+ArrowRight', 'Shift+ArrowRight');
  await panel.getByLabel('Probed light').selectOption({ label: 'Side' });
  await expect.poll(() => panel.getByLabel('visibility').allInnerTexts()).toEqual(['100.0%', '100.0%']);
  expect(await page.getByRole('treeitem', { selected: true }).innerText()).toContain('Side');
  await panel.getByRole('button', { name: 'Close the probe' }).click();
  await panel.waitFor({ state: 'detached' });
});

test('the lesson on bias shows both faults under the probe, and gives the scene back', async () => {
  await page.setViewportSize({ width: 800, height: 600 });
  await chooseFromMenu(page, 'Lessons', 'Acne and peter-panning');
  const card = page.getByRole('region', { name: 'Lesson' });
  const panel = page.getByRole('region', { name: 'Shadow probe' });
  await card.getByText('Step 1 of').waitFor();
  // Next has the focus.
  await press(page, 'Enter', 'Enter', 'Enter');
  await panel.getByText('Peter-panning.').waitFor();
  await press(page, 'Shift+Tab', 'Enter', 'Enter');
  await panel.getByText('Shadow acne.').waitFor();
  await page.evaluate(axe.source);
  const audit = () => window.axe.run('.lesson, .probe', { resultTypes: ['violations'] });
  expect((await page.evaluate(audit)).violations).toEqual([]);

  await page.getByRole('button', { name: 'Undo' }).click();
  await card.waitFor({ state: 'detached' });
  expect(await panel.count()).toBe(0);
  expect(await page.getByLabel('Scene name').inputValue()).toBe('Roof');
  await page.getByRole('button', { name: 'Recent scenes' }).click();
  await page.getByRole('dialog').getByText('Roof').first().waitFor();
  expect(await page.getByRole('dialog').innerText()).not.toContain('Lesson');
  await press(page, 'Escape');
});

const ONE_PASS = ALGORITHMS.filter((algorithm) => algorithm !== 'progressive');

test.each(ONE_PASS.map((algorithm, index) => [algorithm, LIGHT_TYPES[index % 3]]))(
  '%s under a %s light: the probe has the pixel’s value, and its taps add up to it',
  async (algorithm, type) => {
    await call('show', sceneOf(algorithm, type));
    const rows = await call<number[][]>('visibilityRows');
    const pixels = [...[20, 45, 47, 48, 50, 75].map((x) => [x, GROUND_ROW]), [82, BALL_ROW], [82, BALL_ROW + 8]];
    const found = await read(pixels);
    found.forEach(({ visibility, trace: { filter, centre, facesLight } }, index) => {
      const [x, y] = pixels[index];
      expect(Math.abs(255 * visibility - rows[y][x])).toBeLessThan(0.501);
      const deciding = filter ?? centre;
      expect(deciding ? 1 - blockedCount(deciding) / deciding.taps.length : +facesLight).toBeCloseTo(visibility, 5);
    });
    expect([found[0].visibility, found[5].visibility]).toEqual([0, 1]);
    expect(found[6].sentence).toContain('faces away');

    const { visibility, trace } = found[2];
    if (algorithm !== 'hard') expect(visibility % 1).toBeGreaterThan(0);
    if (!trace.search) return expect(trace.filter!.radius).toBeCloseTo(algorithm === 'hard' ? 0 : 5, 3);
    expect(found[0].sentence).toContain('umbra');
    for (const distance of trace.blockers!) expect(distance / ROOF_HEIGHT).toBeCloseTo(1, 1);
    const penumbra = (RADIUS * ROOF_HEIGHT) / (type === 'directional' ? LIGHT_HEIGHT : LIGHT_HEIGHT - ROOF_HEIGHT);
    expect(Math.abs((trace.filter!.radius * trace.texel.length) / penumbra - 1)).toBeLessThan(0.08);
  },
);

test.each([...ONE_PASS.map((algorithm, index) => [algorithm, LIGHT_TYPES[index % 3]]), ['pcss', 'area']])(
  '%s under a %s light: the depths are those of the geometry, and acne and peter-panning are named',
  expectBiasFaults,
);

test('a fault is named from what the rays find, and a filter’s other errors are not blamed on the bias', async () => {
  await call('show', ballScene('hard', 'spot', { autoBias: false, bias: 100 }));
  const [under, open] = await diagnose([MIDDLE, OPEN_GROUND[0]]);
  expect([under.truth, under.fault, open.truth, open.fault]).toEqual([0, 'peter-panning', 1, undefined]);
  await call('show', ballScene('hard', 'spot', { autoBias: false, bias: -5 }));
  const sunk = await diagnose(OPEN_GROUND);
  expect(sunk.map(({ truth, fault }) => [truth, fault])).toEqual(OPEN_GROUND.map(() => [1, 'acne']));
  expect(sunk.map(({ sentence }) => sentence).join()).toContain('negative bias');
  await call('show', sceneOf('hard', 'spot'));
  for (const found of await diagnose([45, 50].map((x) => [x, GROUND_ROW]))) {
    expect(found).toMatchObject({ text: expect.stringMatching(/^The filter is .*This is the penumbra/) });
  }
});

async function expectBiasFaults(algorithm: string, type: string) {
  await call('show', ballScene(algorithm, type, { autoBias: false, bias: 100 }));
  const [under] = await diagnose([MIDDLE], 0);
  expect(under).toMatchObject({ visibility: 1, fault: 'peter-panning' });
  expect(under.sentence).toMatch(/holds a caster.*bias moves the point past it/);
  const { depth, gap, bias, biasTexels } = under.trace.depthTest;
  expect(Math.abs(gap! - ballGap(under.position, type))).toBeLessThan(0.03);
  expect(biasTexels).toBeCloseTo(100, 3);
  const reach = 100 * under.trace.texel.length;
  // In perspective the bias is added to 1 / depth.
  expect(bias / (type === 'directional' ? reach : reach / (1 + reach / depth))).toBeCloseTo(1, 1);
  if (type !== 'directional')
    expect(depth / new Vector3(...SLANT).distanceTo(new Vector3(...under.position))).toBeCloseTo(1, 1);

  await call('show', ballScene(algorithm, type, { autoBias: false, bias: 0 }));
  const open = await diagnose(OPEN_GROUND, 1);
  expect(open.some(({ visibility }) => visibility < 0.9)).toBe(true);
  for (const { visibility, fault, trace } of open) {
    expect(fault).toBe(visibility < 0.98 ? 'acne' : undefined);
    expect(trace.depthTest).toMatchObject({ bias: 0, tap: { holds: 'ITSELF' } });
    // The light slants by about 45°, so the ground is within a texel's width of its texel's depth.
    expect(Math.abs(trace.depthTest.gap!)).toBeLessThan(trace.texel.length);
  }
  // The same settings are at no fault in the ball's true shadow.
  const [shaded] = await diagnose([MIDDLE], 0);
  expect([shaded.fault, shaded.trace.depthTest.tap.holds]).toEqual([undefined, 'CASTER']);
}

test('under an area light the probe shows the penumbra of one of its four parts', async () => {
  const scene = sceneOf('progressive', 'area');
  await call('show', { ...scene, lights: [{ ...scene.lights[0], width: 2 * RADIUS, height: 2 * RADIUS }] });
  const found = await read([43, 47, 52].map((x) => [x, GROUND_ROW]));
  expect(Math.abs(found[1].visibility - 0.5)).toBeLessThan(0.15);
  const { filter, texel } = found.find(({ trace }) => trace.filter)!.trace;
  const penumbra = ((RADIUS / 2) * ROOF_HEIGHT) / (LIGHT_HEIGHT - ROOF_HEIGHT);
  expect(Math.abs((filter!.radius * texel.length) / penumbra - 1)).toBeLessThan(0.1);
});

test('under cascades the probe reads the one that the pixel does, and finds the same penumbra in each', async () => {
  const scene = sceneOf('pcss', 'directional');
  const [ground, roof, ball] = scene.objects;
  const longRoof = { ...roof, geometry: { type: 'plane', size: [14, 80] } };
  const objects = [ground, longRoof, ball, { geometry: { type: 'box' }, position: [110, 0.5, 0] }];
  await call('show', { ...scene, objects, lights: [{ ...scene.lights[0], cascades: 3 }], shadows: { mapSize: 512 } });
  const found = await read([2, GROUND_ROW, GROUND_ROW + 8].map((y) => [47, y]));
  const unblended = found.filter(({ trace }) => Number.isInteger(trace.cascadeLevel));
  expect(new Set(unblended.map(({ trace }) => trace.cascadeLevel)).size).toBeGreaterThan(1);
  for (const { visibility, trace, sentence } of unblended) {
    expect(1 - blockedCount(trace.filter!) / trace.filter!.taps.length).toBeCloseTo(visibility, 5);
    expect(trace.filter!.radius * trace.texel.length).toBeCloseTo((RADIUS * ROOF_HEIGHT) / LIGHT_HEIGHT, 0);
    expect(sentence).toContain(`cascade ${trace.cascadeLevel! + 1} of 3`);
  }

  // Where two blend, the acne can be that of the one with less weight.
  const lights = [{ ...scene.lights[0], position: [30, LIGHT_HEIGHT, 20], cascades: 3 }];
  const shadows = { algorithm: 'hard', mapSize: 128, autoBias: false };
  await call('show', { ...scene, objects: [ground, objects[3]], lights, shadows });
  const rows = await call<number[][]>('visibilityRows');
  const greys = rows.flatMap((row, y) => row.flatMap((grey, x) => (grey > 150 && grey < 240 ? [[x, y]] : [])));
  const blended = await diagnose(greys.slice(0, 3), 1);
  expect(blended.length).toBeGreaterThan(0);
  for (const { visibility, fault, trace } of blended) {
    expect(fault).toBe('acne');
    expect(trace.weight).toBeCloseTo(1 - visibility, 3);
  }
});

test('the true visibility is that of the probed pixel, and what has no taps says why', async () => {
  await call('show', sceneOf('pcss', 'spot'));
  const [{ position }, sky] = await read([
    [51, GROUND_ROW],
    [48, 63],
  ]);
  // The share of a disc on one side of a chord.
  const chord = (position[0] * (LIGHT_HEIGHT - ROOF_HEIGHT)) / (RADIUS * ROOF_HEIGHT);
  const expected = 0.5 + (Math.asin(chord) + chord * Math.sqrt(1 - chord ** 2)) / Math.PI;
  expect(Math.abs((await call<number>('truthAt', 51, GROUND_ROW)) - expected)).toBeLessThan(0.02);
  expect(sky.sentence).toContain('no surface');

  await call('show', sceneOf('pcss', 'spot', { receiveShadow: false }));
  expect(await read([[20, GROUND_ROW]])).toMatchObject([
    { visibility: 1, sentence: expect.stringContaining('does not receive shadows') },
  ]);
});
