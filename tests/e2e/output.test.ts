import { readFile } from 'node:fs/promises';
import { beforeAll, expect, test } from 'vitest';
import type { TestPage } from '../support/page.ts';
import { decodePng, pixelAt } from '../support/png.ts';
import { chooseFromMenu, differingPixels, drop, openEditor, press, savedScene } from './editor.ts';

const SCENE = {
  format: 'shadowlab-scene',
  version: 1,
  name: 'a/b',
  objects: [{ name: 'Ground' }, { name: 'Crate', geometry: { type: 'box' }, position: [0, 1, 0] }],
  shadows: { algorithm: 'hard', mapSize: 256 },
};

let page: TestPage;
const dialog = () => page.getByRole('dialog');
const sceneName = () => page.getByRole('textbox', { name: 'Scene name' });
const names = async () => (await savedScene(page)).objects.map(({ name }) => name);

async function exportPng(transparent: boolean) {
  await chooseFromMenu(page, 'Export', 'Export PNG');
  await dialog().getByLabel('Width').fill('150');
  await dialog().getByLabel('Height').fill('100');
  await dialog().getByLabel('Transparent').setChecked(transparent);
  const [download] = await Promise.all([page.waitForEvent('download'), dialog().getByLabel('Height').press('Enter')]);
  await dialog().waitFor({ state: 'detached' });
  expect(download.suggestedFilename()).toBe('a-b.png');
  return decodePng(await readFile(await download.path()));
}

beforeAll(async () => {
  page = await openEditor();
  await drop(page, { 'scene.json': JSON.stringify(SCENE) });
  await page.getByRole('treeitem', { name: 'Crate' }).waitFor();
});

test('an export has the size asked for, and no trace of the selection or its helpers', async () => {
  const plain = await exportPng(false);
  expect(plain).toMatchObject({ width: 150, height: 100 });
  await press(page, 'Control+a');
  expect(differingPixels(await exportPng(false), plain)).toBe(0);
  const clear = await exportPng(true);
  expect([pixelAt(clear, 1, 1)[3], pixelAt(clear, 75, 98)[3]]).toEqual([0, 0]);
  expect(pixelAt(clear, 75, 50)).toEqual(pixelAt(plain, 75, 50));
});

test('the preview is the picture that is exported, and tells of a cut that fitting mends', async () => {
  await chooseFromMenu(page, 'Export', 'Export PNG');
  const caption = () => dialog().locator('figure[aria-busy=false] figcaption').textContent();
  // As tall as the preview, which is then of the same size.
  await dialog().getByLabel('Width').fill('30');
  await dialog().getByLabel('Height').fill('240');
  await dialog().getByLabel('Transparent').check();
  expect(await caption()).toContain('The edge cuts');
  await dialog().getByLabel('Fit model and shadow').check();
  expect(await caption()).toBe('');
  const url = await dialog()
    .getByRole('img', { name: 'Preview' })
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const preview = decodePng(url.split(',')[1]);
  const [download] = await Promise.all([page.waitForEvent('download'), dialog().getByLabel('Height').press('Enter')]);
  const exported = decodePng(await readFile(await download.path()));
  const alphas = ({ data }: typeof preview) => [...data].filter((_, at) => at % 4 === 3);
  const previewed = alphas(preview);
  expect(alphas(exported).filter((alpha) => alpha === 255).length).toBeGreaterThan(50);
  expect(alphas(exported).filter((alpha, at) => Math.abs(alpha - previewed[at]) > 128)).toEqual([]);
  await dialog().waitFor({ state: 'detached' });
});

test('a size over the limit is refused, and a long export shows progress and can be cancelled', async () => {
  await chooseFromMenu(page, 'Export', 'Export PNG');
  expect(await dialog().getByLabel('Width').inputValue(), 'the last size').toBe('30');
  await dialog().getByLabel('Width').fill('16385');
  await press(page, 'Enter');
  expect(await dialog().getByRole('progressbar').count()).toBe(0);
  await dialog().getByLabel('Width').fill('16384');
  await dialog().getByLabel('Height').fill('100');
  // Cancels as soon as there is something to cancel, however quick the device.
  await dialog().evaluate((element) => {
    new MutationObserver((_, observer) => {
      if (!element.querySelector('progress')) return;
      observer.disconnect();
      element.dataset.cancelled = 'yes';
      setTimeout(() => element.querySelector<HTMLElement>('footer button')!.click());
    }).observe(element, { childList: true, subtree: true });
  });
  await press(page, 'Enter');
  await page.locator('dialog[data-cancelled]').getByRole('button', { name: 'Export' }).waitFor();
  expect(await dialog().getByRole('alert').count()).toBe(0);
  await press(page, 'Escape');
});

test('Copy as code fills the clipboard', async () => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await chooseFromMenu(page, 'Export', 'Copy as code');
  await dialog().getByText('Copied').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/'hard'[^]*256[^]*DirectionalLight/);
  await press(page, 'Escape');
});

test('Export GLB downloads a model, and names what it leaves out', async () => {
  const [download] = await Promise.all([page.waitForEvent('download'), chooseFromMenu(page, 'Export', 'Export GLB')]);
  expect(download.suggestedFilename()).toBe('a-b.glb');
  expect(await readFile(await download.path(), 'latin1')).toMatch(/^glTF[^]*"name":"Crate"/);
  await page.getByText('Left out of the export: ambient light').first().waitFor();
});

test('shortcuts edit the scene, but not from a text box or a dialog', async () => {
  await press(page, 'Control+a');
  await sceneName().focus();
  await press(page, 'End', '2', 'h', '?', 'Delete', 'Control+d', 'Enter', '?');
  expect(await dialog().innerText()).toMatch(/Rotate\s+E[^]*Duplicate\s+(Ctrl\+|⌘)D[^]*Marched\s+6/);
  await press(page, 'Delete', '3', 'Escape');
  await dialog().waitFor({ state: 'detached' });
  const untouched = { name: 'a/b2h?', objects: [{}, {}], shadows: { algorithm: 'hard' } };
  expect(await savedScene(page)).toMatchObject(untouched);
  await press(page, 'Control+d', 'Control+g', 'Escape', 'Delete');
  expect(await names()).toHaveLength(5);
  await press(page, 'Control+a', 'Delete');
  expect(await names()).toEqual([]);
  await press(page, 'Control+z', 'Control+z', 'Control+z', 'Control+z', 'Control+Shift+z');
  expect(await savedScene(page)).toMatchObject(untouched);
});

test('an example opens with its files, as a step that can be undone', async () => {
  await chooseFromMenu(page, 'Examples', 'foliage');
  await expect.poll(() => sceneName().inputValue()).toBe('Foliage');
  expect(Object.keys((await savedScene(page)).assets).join()).toContain('leaves.png');
  await press(page, 'Control+z');
  expect(await names()).toEqual(['Ground', 'Crate']);
  expect(page.errors).toEqual([]);
});
