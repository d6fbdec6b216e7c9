import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { ALGORITHMS } from '../../src/scene/algorithms.ts';
import { BUILT_EDITOR } from '../support/built-editor.ts';
import { decodePng, type Picture } from '../support/png.ts';
import { countDraws, drawsDuring, settle } from './draws.ts';
import { chooseComparison, differingPixels, drag, drop, openEditor, VIEW } from './editor.ts';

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
  const clip = (await page.locator(VIEW).boundingBox())!;
  return decodePng(
    await page.screenshot({ clip, style: '.stage-overlay, .compare, .handles, .view-cube { opacity: 0 }' }),
  );
}

function crop({ width: stride, data }: Picture, left: number, top: number, width: number, height: number): Picture {
  const rows = Array.from({ length: height }, (_, y) => 4 * ((top + y) * stride + left));
  return { width, height, data: Buffer.concat(rows.map((at) => data.subarray(at, at + 4 * width))) };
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
  await expectSplitAt(0.5);
  const moving = await drawsDuring(page, async () => {
    await drag(page, [x + width / 2, y + height / 2], [x + 0.3 * width, y + height / 2]);
    await divider.press('Shift+ArrowRight');
  });
  expect(moving.drawElements).toBe(0);
  await expectSplitAt(0.4);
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
  await page.keyboard.press('4');
  await expect.poll(error).toBeLessThan(hardError / 2);
  expect(Math.max(...errorPixels(await canvasPicture(page)))).toBeLessThan(Math.min(...hardPixels) / 3);

  await chooseComparison(page, 'Grid of all');
  const labels = page.getByRole('list', { name: 'Algorithms' }).getByRole('listitem');
  const names = Object.values(ALGORITHMS).flatMap(({ label }) => (label === 'Baked' ? [] : label));
  await expect.poll(() => labels.allTextContents(), { timeout: 60_000 }).toEqual(names);
  async function cells() {
    const grid = await canvasPicture(page);
    const boxes = await Promise.all((await labels.all()).map(async (label) => (await label.boundingBox())!));
    const size = [Math.floor(boxes[0].width), Math.floor(boxes[0].height)] as const;
    return boxes.map((box) => crop(grid, Math.round(box.x - x), Math.round(box.y - y), ...size));
  }
  const before = await cells();
  before.forEach((cell, index) => expect(differingPixels(cell, before.at(index - 1)!)).toBeGreaterThan(20));
  const click = () => page.mouse.click(x + width / 2, y + height / 2);
  expect(await drawsDuring(page, click), 'idle, and no picking').toEqual({ drawElements: 0, drawArrays: 0 });
  expect(await page.locator('.handles').count()).toBe(0);
  await drag(page, [x + 100, y + 100], [x + 130, y + 100]);
  (await cells()).forEach((cell, index) => expect(differingPixels(cell, before[index])).toBeGreaterThan(500));

  await page.getByRole('button', { name: 'Stop comparing' }).click();
  await page.locator('.light-marker').waitFor();
  expect(page.errors).toEqual([]);
});
