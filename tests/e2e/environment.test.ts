import { beforeAll, expect, test } from 'vitest';
import type { TestPage } from '../support/page.ts';
import { exrFile, hdrFile } from '../support/panoramas.ts';
import { chooseComparison, chooseFiles, drop, firstFrame, openEditor, press, save, savedScene } from './editor.ts';

const SCENE = {
  format: 'shadowlab-scene',
  version: 1,
  name: 'Yard',
  objects: [{ name: 'Ground' }, { name: 'Crate', geometry: { type: 'box' }, position: [0, 1, 0] }],
  lights: [],
  shadows: { algorithm: 'hard', mapSize: 64 },
};
const DUSK = hdrFile(16, 8, (x) => [x / 8, 0.5, 0.2], true);

let page: TestPage;
const section = () => page.getByRole('group', { name: 'Environment' });
const skyImage = (name = '') => section().getByRole('button', { name: `Sky image: ${name}` });
const environment = async () => (await savedScene(page)).environment;

beforeAll(async () => {
  page = await openEditor();
  await drop(page, { 'scene.json': JSON.stringify(SCENE) });
  await page.getByRole('treeitem', { name: 'Crate' }).waitFor();
});

test('a dropped HDR is one undo step, and a damaged one changes nothing', async () => {
  await drop(page, { 'dusk.hdr': DUSK });
  await skyImage('dusk.hdr').waitFor();
  await drop(page, { 'half.hdr': DUSK.subarray(0, 600) });
  await page.getByText('half.hdr: the image is damaged or incomplete').waitFor();
  const saved = await savedScene(page);
  expect(saved.assets).toEqual({ [saved.environment.src]: DUSK.toString('base64') });
  await press(page, 'Control+z');
  expect(await savedScene(page)).toMatchObject({ name: 'Yard', assets: {} });
  expect(await environment()).toBeUndefined();
});

test('the panel sets it up, and switching it off and on loses nothing', async () => {
  const buffer = await exrFile(16, 8, () => [0.2, 0.4, 1]);
  await chooseFiles(skyImage(), { name: 'noon.exr', mimeType: 'image/x-exr', buffer });
  await skyImage('noon.exr').waitFor();
  for (const [name, value] of Object.entries({ 'Sky intensity': '0.5', 'Sky rotation': '90' })) {
    await section().getByRole('textbox', { name }).fill(value);
    await press(page, 'Enter');
  }
  await section().getByLabel('Show behind').click();
  const set = await environment();
  expect(set).toMatchObject({
    src: expect.stringMatching(/noon.exr$/),
    intensity: 0.5,
    rotation: 90,
    background: true,
  });
  await section().getByLabel('Sky light').click();
  expect(await environment()).toBeUndefined();
  await section().getByLabel('Sky light').click();
  expect(await environment()).toEqual(set);
});

test('it comes back after a reload and from a saved file, and is even without its image', async () => {
  const file = await save(page);
  await page.reload();
  await firstFrame(page);
  await skyImage('noon.exr').waitFor();
  await section().getByRole('button', { name: 'Remove sky image' }).click();
  expect(await environment()).toEqual({ color: '#ffffff', intensity: 0.5, rotation: 90, background: true });
  await drop(page, { 'saved.json': file });
  await skyImage('noon.exr').waitFor();
  expect(await save(page)).toBe(file);
});

test('a scene finds the sky that is dropped with it', async () => {
  await drop(page, {
    'a.json': JSON.stringify({ ...SCENE, environment: { src: 'skies/dusk.hdr' } }),
    'dusk.hdr': DUSK,
  });
  await skyImage('dusk.hdr').waitFor();
  await press(page, 'Control+z');
  await skyImage('noon.exr').waitFor();
  expect(page.errors).toEqual([]);
});

test('a built-in sky takes the place of an image, and a preset is one undo step', async () => {
  await section().getByLabel('Sky', { exact: true }).selectOption('Night');
  await section().getByLabel('Tone mapping').selectOption('AgX');
  const before = await savedScene(page);
  expect(before).toMatchObject({ environment: { sky: 'night' }, toneMapping: 'agx' });
  expect(before.assets).toEqual({});
  await page.getByRole('button', { name: 'Sun preset' }).click();
  const lit = { lights: [{ type: 'directional' }], environment: { sky: 'clear' }, objects: before.objects };
  expect(await savedScene(page)).toMatchObject(lit);
  await press(page, 'Control+z');
  expect(await savedScene(page)).toEqual(before);
});

test('with no light on, the error view and the study score the environment', async () => {
  await drop(page, { 'a.json': JSON.stringify({ ...SCENE, environment: {}, shadows: { mapSize: 128, passes: 1 } }) });
  await skyImage('Choose').waitFor();
  await page.getByRole('button', { name: 'Study' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.waitFor();
  for (const box of await dialog.getByRole('group', { name: 'Filters' }).getByRole('checkbox').all())
    await box.uncheck();
  for (const label of ['PCSS', '160×100']) await dialog.getByLabel(label, { exact: true }).check();
  await dialog.getByRole('button', { name: 'Run study' }).click();
  expect(await dialog.getByRole('row', { name: 'PCSS' }).innerText()).toMatch(/\b0\.0\d\d\b/);
  await press(page, 'Escape');

  await page.setViewportSize({ width: 320, height: 440 });
  await chooseComparison(page, 'Error view');
  await page.getByText('For the environment').waitFor();
  const error = Number(await page.getByRole('definition').first().textContent());
  expect([error > 0, error < 0.1], `${error}`).toEqual([true, true]);
  expect(page.errors).toEqual([]);
});
