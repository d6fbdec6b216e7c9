import { readFile } from 'node:fs/promises';
import type { Locator, Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { ALGORITHMS } from '../../src/scene/algorithms.ts';
import { BUILT_EDITOR } from '../support/built-editor.ts';
import { decodePng, pixelAt, type Picture } from '../support/png.ts';
import { countDraws, drawsDuring, settle } from './draws.ts';
import { chooseComparison, chooseFromMenu, differingPixels, drag, drop, openEditor, save, VIEW } from './editor.ts';

const SCENE = {
  format: 'shadowlab-scene',
  version: 1,
  name: 'Roof',
  camera: { position: [0, 5, 5], target: [0, 0, 0], fov: 40 },
  objects: [
    { name: 'Floor', geometry: { type: 'plane', size: [12, 12] } },
    { name: 'Roof', geometry: { type: 'plane', size: [2, 1] }, position: [0, 1.5, 0] },
  ],
  lights: [{ type: 'directional', position: [0, 5, -1], target: [0, 0, 0], angularDiameter: 20 }],
  shadows: { algorithm: 'pcss', mapSize: 128, passes: 2 },
};

async function canvasPicture(page: Page) {
  await settle(page);
  // A screenshot may be resampled, by a sixteenth of a pixel.
  const url = await page.locator(VIEW).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  return decodePng(url.split(',')[1]);
}

function crop({ width: stride, data }: Picture, left: number, top: number, width: number, height: number): Picture {
  const rows = Array.from({ length: height }, (_, y) => 4 * ((top + y) * stride + left));
  return { width, height, data: Buffer.concat(rows.map((at) => data.subarray(at, at + 4 * width))) };
}

/** What the canvas shows under an element. */
async function under(element: Locator, picture: Picture) {
  const [box, view] = await Promise.all([element, element.page().locator(VIEW)].map((each) => each.boundingBox()));
  const [left, top, width, height] = [box!.x - view!.x, box!.y - view!.y, box!.width, box!.height].map(Math.round);
  return crop(picture, left, top, width, height);
}

function fourfold(picture: Picture): Picture {
  const [width, height] = [4 * picture.width, 4 * picture.height];
  const pixels = Array.from({ length: width * height }, (_, at) => pixelAt(picture, (at % width) / 4, at / width / 4));
  return { width, height, data: Uint8Array.from(pixels.flat()) };
}

/** Leaves out small differences: the view may be a part of a pixel higher than its export. */
function unlikePixels(a: Picture, b: Picture) {
  return a.data.filter((value, at) => at % 4 === 0 && Math.abs(value - b.data[at]) > 12).length;
}

/** At the view's own size. */
async function exported(page: Page) {
  await chooseFromMenu(page, 'Export', 'Export PNG');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('radio', { name: 'View', exact: true }).check();
  const [download] = await Promise.all([page.waitForEvent('download'), dialog.getByLabel('Height').press('Enter')]);
  await dialog.waitFor({ state: 'detached' });
  return decodePng(await readFile(await download.path()));
}

/** How many pixels are clearly blue, and clearly orange. */
function errorPixels({ data }: Picture) {
  const warmth = Array.from({ length: data.length / 4 }, (_, at) => data[4 * at] - data[4 * at + 2]);
  return [warmth.filter((value) => value < -100).length, warmth.filter((value) => value > 100).length];
}

test('the split view, the error view and the grid show what the algorithms draw, and no more often', async () => {
  const page = await openEditor(BUILT_EDITOR, { width: 360, height: 560 });
  await page.evaluate(countDraws);
  await drop(page, { 'roof.json': JSON.stringify(SCENE) });
  await expect.poll(() => page.getByLabel('Scene name').inputValue()).toBe(SCENE.name);
  const pcss = await canvasPicture(page);
  await page.keyboard.press('1');
  const hard = await canvasPicture(page);
  const { width, height } = hard;
  const { x, y } = (await page.locator(VIEW).boundingBox())!;

  await chooseComparison(page, 'Split view');
  const divider = page.getByRole('slider', { name: 'Divider' });
  expect(await page.getByLabel('Right of the divider').inputValue()).toBe('pcss');
  async function expectSplitAt(share: number) {
    const [split, at] = [await canvasPicture(page), Math.round(share * width)];
    const left = (picture: Picture) => crop(picture, 0, 0, at, height);
    const right = (picture: Picture) => crop(picture, at, 0, width - at, height);
    expect([differingPixels(left(split), left(hard)), differingPixels(right(split), right(pcss))]).toEqual([0, 0]);
    for (const side of [left, right]) expect(differingPixels(side(hard), side(pcss))).toBeGreaterThan(100);
  }
  const opening = await divider.boundingBox();
  await expectSplitAt((opening!.x + opening!.width / 2 - x) / width);
  await divider.dblclick();
  await expectSplitAt(0.5);
  const moving = await drawsDuring(page, async () => {
    await drag(page, [x + width / 2, y + height / 2], [x + 0.3 * width, y + height / 2]);
    await divider.press('Shift+ArrowRight');
  });
  expect(moving.drawElements).toBe(0);
  await expectSplitAt(0.4);

  await page.getByRole('button', { name: 'Magnifier' }).click();
  const spot = page.getByRole('slider', { name: 'Magnified spot' });
  const found = (await spot.boundingBox())!;
  expect(differingPixels(await under(spot, hard), await under(spot, pcss))).toBeGreaterThan(found.width ** 2 / 2);
  const magnifying = await drawsDuring(page, async () => {
    await page.keyboard.press('Shift+ArrowUp');
    const [lensX, lensY] = [found.x + found.width / 2, found.y + found.height / 2 - 0.1 * height];
    await drag(page, [lensX, lensY], [lensX + 6, lensY + 0.1 * height]);
  });
  expect(magnifying.drawElements).toBe(0);
  expect(await spot.boundingBox()).toMatchObject({
    x: expect.closeTo(found.x + 6, -0.5),
    y: expect.closeTo(found.y, -0.5),
  });
  const magnified = await canvasPicture(page);
  for (const [index, whole] of [hard, pcss].entries()) {
    const lens = await under(page.locator('.compare-lens').nth(index), magnified);
    expect(differingPixels(lens, fourfold(await under(spot, whole)))).toBe(0);
  }
  await page.getByRole('button', { name: 'Magnifier' }).click();

  const [split, shown] = [await exported(page), await canvasPicture(page)];
  // Beneath the labels only the divider's line is added.
  const [labelled, rest] = [
    (it: Picture) => crop(it, 0, 0, width, 24),
    (it: Picture) => crop(it, 0, 60, width, height - 60),
  ];
  expect(Math.abs(unlikePixels(rest(split), rest(shown)) - 2 * (height - 60))).toBeLessThan(10);
  expect(unlikePixels(labelled(split), labelled(shown))).toBeGreaterThan(800);
  await chooseFromMenu(page, 'Export', 'Export WebM');
  await page.getByText('it will have Hard alone').waitFor();
  await page.keyboard.press('Escape');

  await page.mouse.click(x + 0.6 * width, y + height / 2);
  await page.locator('.gizmo').waitFor();
  expect((await drawsDuring(page, () => divider.press('ArrowLeft'))).drawElements, 'with an outline').toBe(0);
  await page.keyboard.press('Escape');

  await chooseComparison(page, 'Error view');
  const error = async () => Number(await page.getByRole('definition').first().textContent());
  const hardError = await error();
  const hardPixels = errorPixels(await canvasPicture(page));
  // A hard edge in the middle of an even ramp is off by a quarter on average, as much one way as the other.
  expect(hardError).toBeGreaterThan(0.18);
  expect(hardError).toBeLessThan(0.3);
  expect(Math.min(...hardPixels)).toBeGreaterThan(300);
  const errors = await exported(page);
  const beneathLegend = (it: Picture) => crop(it, 0, 100, width, height - 100);
  expect(unlikePixels(beneathLegend(errors), beneathLegend(await canvasPicture(page)))).toBeLessThan(40);
  expect(Math.min(...errorPixels(beneathLegend(errors)))).toBeGreaterThan(100);
  expect(Math.min(...errorPixels(crop(errors, 0, 0, width, 100))), 'the legend’s scale').toBeGreaterThan(50);
  await page.keyboard.press('4');
  await expect.poll(error).toBeLessThan(hardError / 2);
  expect(Math.max(...errorPixels(await canvasPicture(page)))).toBeLessThan(Math.min(...hardPixels) / 3);

  const saved = await save(page);
  await chooseComparison(page, 'Grid of all');
  const labels = page.getByRole('list', { name: 'Algorithms' }).getByRole('listitem');
  const names = Object.values(ALGORITHMS).flatMap(({ label }) => (label === 'Baked' ? [] : label));
  await expect.poll(() => labels.allTextContents(), { timeout: 60_000 }).toEqual(names);
  async function cells() {
    const grid = await canvasPicture(page);
    const boxes = await Promise.all((await labels.all()).map(async (label) => (await label.boundingBox())!));
    const view = (await page.locator(VIEW).boundingBox())!;
    const size = [Math.floor(boxes[0].width), Math.floor(boxes[0].height)] as const;
    return boxes.map((box) => crop(grid, Math.round(box.x - view.x), Math.round(box.y - view.y), ...size));
  }
  const before = await cells();
  before.forEach((cell, index) => expect(differingPixels(cell, before.at(index - 1)!)).toBeGreaterThan(20));
  const middles = before.map((cell) => pixelAt(cell, cell.width / 2, cell.height / 2)[1]);
  const greens = before[0].data.filter((_, at) => at % 4 === 1).toSorted();
  // Hard has only light and shadow there, and the ray tracer is between them.
  expect(middles[names.indexOf('Ray traced')]).toSatisfy(
    (grey: number) => grey > greens[0] + 15 && grey < greens.at(-1)! - 15,
  );
  expect(await save(page)).toBe(saved);
  const click = () => page.mouse.click(x + width / 2, y + height / 2);
  expect(await drawsDuring(page, click), 'idle, and no picking').toEqual({ drawElements: 0, drawArrays: 0 });
  expect(await page.locator('.handles').count()).toBe(0);
  await drag(page, [x + 100, y + 100], [x + 130, y + 100]);
  (await cells()).forEach((cell, index) => expect(differingPixels(cell, before[index])).toBeGreaterThan(500));

  await page.getByRole('button', { name: 'Whole picture' }).click();
  await page.getByRole('button', { name: 'Close-up' }).waitFor();

  await page.getByRole('button', { name: 'Stop comparing' }).click();
  await page.locator('.light-marker').waitFor();
  expect(page.errors).toEqual([]);
});
