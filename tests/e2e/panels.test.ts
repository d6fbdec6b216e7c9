import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import type { TestPage } from '../support/page.ts';
import { decodePng, pixelAt } from '../support/png.ts';
import { chooseFiles, drag, drop, openEditor, passBeats, press, save, savedScene, TABLE_OBJ } from './editor.ts';

const scene = (fields: object) => JSON.stringify({ format: 'shadowlab-scene', version: 1, ...fields });
const withModel = (src: string) => ({ objects: [{ geometry: { type: 'model', src } }] });

let page: TestPage;
const box = (section: string, name: string) =>
  page.getByRole('group', { name: section, exact: true }).getByRole('textbox', { name, exact: true });

beforeAll(async () => {
  page = await openEditor();
  await page.keyboard.press('1');
});

afterEach(() => expect(page.errors).toEqual([]));

test('a file that cannot be read is named with the cause, and the scene stays', async () => {
  const before = await save(page);
  for (const [name, text, cause] of [
    ['<b>index.obj', 'v 0 0 0\nf 1 2 9\n', /line 2/],
    ['notes.txt', 'hello', /OBJ/],
    ['cut.json', '{ "format": ', /not valid JSON/],
    ['wrong.json', scene({ lights: [{ radius: -1 }] }), /lights\[0\]\.radius/],
    ['alone.json', scene(withModel('models/gone.obj')), /models\/gone\.obj: not inside/],
    ['damaged.json', scene({ ...withModel('a.obj'), assets: { 'a.obj': '%' } }), /a\.obj: .*base64/],
  ] as const) {
    await drop(page, { [name]: text }, 'aside');
    const message = await page.getByRole('alert').innerText();
    expect(message).toContain(name);
    expect(message).toMatch(cause);
    await page.getByRole('button', { name: 'Dismiss' }).click();
  }
  expect(await save(page)).toBe(before);
});

test('one drag of a slider is one undo step, and the panel follows the undo', async () => {
  const slider = page.getByRole('slider', { name: 'Intensity' });
  const start = await slider.inputValue();
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await slider.boundingBox())!;
  await drag(page, [x + width / 2, y + height / 2], [x + width, y + height / 2]);
  await drag(page, [x + width / 2, y + height / 2], [x, y + height / 2]);
  expect((await savedScene(page)).lights[0].intensity).toBe(0);
  for (const value of ['4', start]) {
    await page.keyboard.press('Control+z');
    await expect.poll(() => box('Light', 'Intensity').inputValue()).toBe(value);
  }
});

test('a click and typing replace a number, and shortcuts work straight after a box or a list', async () => {
  const intensity = box('Light', 'Intensity');
  const start = await intensity.inputValue();
  await intensity.click();
  await press(page, 'ArrowUp');
  await expect.poll(async () => Number(await intensity.inputValue()) - Number(start)).toBeCloseTo(0.01, 3);
  await press(page, 'Escape', 'Control+z');
  await expect.poll(() => intensity.inputValue()).toBe(start);
  await intensity.click();
  await press(page, '2', ',', '5', 'Enter');
  await expect.poll(() => intensity.inputValue()).toBe('2.5');
  const mapSize = page.getByRole('combobox', { name: 'Map size' });
  await mapSize.dispatchEvent('pointerdown');
  await mapSize.focus();
  await press(page, 'Control+z', '2');
  const { lights, shadows } = await savedScene(page);
  expect([lights[0].intensity, shadows.algorithm, shadows.mapSize]).toEqual([Number(start), 'pcf', 1024]);
  await press(page, '1');
});

test('a folder is picked, its models land in sight, and the error of an earlier file goes', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'shadowlab-folder-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'more'));
  for (const path of ['first.obj', 'more/second.obj']) writeFileSync(join(folder, path), TABLE_OBJ);
  const { camera } = await savedScene(page);
  await drop(page, { 'notes.txt': 'hello' });
  await page.getByRole('alert').waitFor();
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await chooseFiles(page.getByRole('menuitem', { name: 'Model folder' }), folder);
  await page.getByText('second · 24 triangles').waitFor();
  expect(await page.getByRole('alert').count()).toBe(0);
  // The second stands beside the first, beyond the edge of so narrow a view.
  await expect.poll(async () => (await savedScene(page)).camera.position[2]).toBeGreaterThan(camera.position[2]);
});

test('typing edits only its own field, and passing through a field rounds nothing', async () => {
  const before = await savedScene(page);
  await page.getByText('Falloff').click();
  await box('Model', 'Scale x').focus();
  await box('Light', 'Range').fill('');
  await page.keyboard.type('2345');
  await box('Model', 'Rotation y').fill('30');
  await page.getByRole('treeitem', { name: 'first' }).click();
  await page.getByText('first · 24 triangles').waitFor();

  const { objects, lights, shadows } = await savedScene(page);
  expect(lights[0].range).toBe(2345);
  expect(shadows.algorithm).toBe('hard');
  expect(objects[1]).toEqual(before.objects[1]);
  expect(objects[2]).toMatchObject({ rotation: [0, 30, 0], scale: before.objects[2].scale });
});

test('the panel shows what the filter uses, and H hides it', async () => {
  const sliders = () => page.getByRole('group', { name: 'Shadows' }).getByRole('slider');
  const labels = () => sliders().evaluateAll((inputs) => inputs.map((input) => input.ariaLabel));
  await expect.poll(labels).toEqual(['Bias']);
  await page.getByRole('radio', { name: 'PCF' }).click();
  await expect.poll(labels).toEqual(['Bias', 'Filter radius', 'Samples']);
  await page.keyboard.press('h');
  await expect.poll(labels).toEqual([]);
  await page.keyboard.press('h');
  await expect.poll(labels).toHaveLength(3);
});

test('a scene written by hand opens with the model dropped beside it, and can be undone', async () => {
  const before = await save(page);
  await drop(page, { 'hand.json': scene(withModel('models/table.obj')), 'table.obj': TABLE_OBJ });
  await page.getByText('Object · 24 triangles').waitFor();
  expect((await savedScene(page)).objects).toHaveLength(1);
  await page.getByRole('button', { name: 'Undo' }).click();
  expect(await save(page)).toBe(before);
});

test('a group paints its members, and several lights change as one step', async () => {
  const objects = [{ id: 'pair', name: 'Pair', geometry: { type: 'group' } }];
  const members = ['box', 'torus'].map((type) => ({ parent: 'pair', geometry: { type } }));
  const lights = [{ name: 'Key', intensity: 2 }, { name: 'Fill' }];
  const shadows = { algorithm: 'hard', mapSize: 64 };
  await drop(page, { 'pair.json': scene({ objects: [...objects, ...members], lights, shadows }) });
  await page.getByRole('treeitem', { name: 'Pair' }).click();
  await box('Material', 'Colour').fill('123456');
  await box('Group', 'Position y').fill('2');
  await page.getByRole('treeitem', { name: 'Key' }).click();
  await page.getByRole('treeitem', { name: 'Fill' }).click({ modifiers: ['Shift'] });
  await box('2 lights', 'Intensity').fill('2');
  const painted = { position: [0, 0, 0], material: { color: '#123456' } };
  expect(await savedScene(page)).toMatchObject({
    objects: [{ position: [0, 2, 0] }, painted, painted],
    lights: [{ intensity: 2 }, { intensity: 2 }],
  });
  await box('2 lights', 'Intensity').fill('3');
  await page.getByRole('button', { name: 'Undo' }).click();
  expect((await savedScene(page)).lights).toMatchObject([{ intensity: 2 }, { intensity: 2 }]);
});

test('a recent scene has a picture of its own', async () => {
  await drop(page, { 'red.json': scene({ name: 'Red', background: '#ff0000', objects: [], lights: [] }) });
  await expect.poll(() => page.title()).toContain('Red');
  await passBeats(page, 4);
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.getByRole('button', { name: 'Recent scenes' }).click();
  const colorOf = async (text: string) => {
    const image = page.getByRole('listitem').filter({ hasText: text }).locator('img');
    return pixelAt(decodePng(await image.screenshot()), 44, 8)
      .slice(0, 3)
      .map((level) => Math.round(level / 255));
  };
  expect([await colorOf('Red'), await colorOf('Open here')]).toEqual([
    [1, 0, 0],
    [0, 0, 0],
  ]);
  await page.getByRole('button', { name: 'Close' }).click();
});
