import type { Locator } from 'playwright-core';
import { expect, test } from 'vitest';
import { BUILT_EDITOR } from '../support/built-editor.ts';
import { openPage } from '../support/page.ts';
import { pixelAt } from '../support/png.ts';
import { denyWebGL, drop, firstFrame, picture, savedScene, TABLE_OBJ, VIEW } from './editor.ts';

const scene = (fields: object) => JSON.stringify({ format: 'shadowlab-scene', version: 1, ...fields });

async function openWith(fields: object, options: Parameters<typeof openPage>[1], prepare?: () => void) {
  const page = await openPage(undefined, options);
  if (prepare) await page.addInitScript(prepare);
  await page.route('**/plain.json', (route) => route.fulfill({ body: scene(fields) }));
  await page.goto(`${BUILT_EDITOR}?open`);
  return page;
}

/** Whether a click on its middle would reach it, without scrolling. */
const isInReach = (control: Locator) =>
  control.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return document.elementFromPoint(x + width / 2, y + height / 2) === element;
  });

test('at 1280 × 720 the light’s type and size and the shadow settings stay in reach, whatever is selected', async () => {
  const objects = [
    { id: 'pair', name: 'Pair', geometry: { type: 'group' } },
    { name: 'Glass', parent: 'pair', geometry: { type: 'box' }, material: { type: 'physical' } },
    ...Array.from({ length: 20 }, () => ({ geometry: { type: 'sphere' } })),
  ];
  const fields = {
    objects,
    lights: [{ name: 'Key' }, { name: 'Panel', type: 'area' }],
    shadows: { algorithm: 'pcss' },
  };
  const page = await openWith(fields, { viewport: { width: 1280, height: 720 } }, denyWebGL);
  const main = page.getByRole('group', { name: 'Light and shadows' });
  async function expectInReach(heading: string, size = 'Size') {
    await page.getByRole('heading', { name: heading, exact: true }).waitFor();
    await main.getByRole('slider', { name: size }).waitFor();
    const reached = await Promise.all((await main.locator('input, select').all()).map(isInReach));
    expect(reached.length).toBeGreaterThanOrEqual(15);
    expect(reached, heading).not.toContain(false);
  }
  await page.getByRole('treeitem', { name: 'Pair' }).click();
  await expectInReach('Group');
  await page.getByRole('treeitem', { name: 'Glass' }).click();
  await expectInReach('Box');
  expect(await isInReach(page.getByRole('textbox', { name: 'Scale x' }))).toBe(true);
  await page.getByRole('checkbox', { name: 'Coarser in motion' }).scrollIntoViewIfNeeded();
  await expectInReach('Box');
  await page.getByRole('treeitem', { name: 'Panel' }).click();
  await expectInReach('Light', 'Height');
  await page.keyboard.press('Control+a');
  await expectInReach('2 lights');
  await drop(page, { 'table.obj': TABLE_OBJ }, 'main');
  await expectInReach('Model');
  await page.close();
});

test('on a phone nothing is cropped or covered, a swipe changes no value, and the toolbar suits a finger', async () => {
  // The red box is at the right edge of a view of 3 by 2, and glows under the ambient light.
  const fields = {
    camera: { position: [0, 0, 10], target: [0, 0, 0], fov: 90, projection: 'orthographic' },
    ambient: { intensity: 1 },
    objects: [{ name: 'Crate', geometry: { type: 'box' }, position: [14.25, 0, 0], material: { color: '#ff0000' } }],
    lights: [{ intensity: 0 }],
    shadows: { algorithm: 'hard', mapSize: 64 },
  };
  const page = await openWith(fields, { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  await page.getByText('Click an object').waitFor();
  await firstFrame(page);
  const view = (await page.locator(VIEW).boundingBox())!;
  expect((await page.locator('.filter-switch').boundingBox())!.y).toBeGreaterThanOrEqual(view.y + view.height);
  const crate = { x: 0.975 * view.width, y: view.height / 2 };
  expect(pixelAt(await picture(page), crate.x, crate.y).slice(0, 3)).toEqual([255, 0, 0]);
  await page.locator(VIEW).tap({ position: crate });
  await page.getByRole('heading', { name: 'Box' }).waitFor();
  const before = await savedScene(page);
  expect(before.camera.fov).toBe(90);

  const session = await page.context().newCDPSession(page);
  const scrolled = () => page.locator('.inspector').evaluate((panel) => panel.scrollTop);
  /** Returns how far the panel scrolled. */
  async function swipe(control: Locator, across: number, down: number) {
    await control.scrollIntoViewIfNeeded();
    const [{ x, y, width, height }, start] = [(await control.boundingBox())!, await scrolled()];
    // The finger rests at the end, so that nothing is flung.
    for (const [index, part] of [0, 0.1, 0.3, 0.6, 1, 1, 1].entries()) {
      const touchPoints = [{ x: x + width / 2 + part * across, y: y + height / 2 + part * down }];
      const type = index === 0 ? 'touchStart' : 'touchMove';
      await session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: Date.now() / 1000 });
    }
    await session.send('Input.dispatchTouchEvent', {
      type: 'touchEnd',
      touchPoints: [],
      timestamp: Date.now() / 1000 + 1,
    });
    return (await scrolled()) - start;
  }
  const [slider, letter] = [page.getByRole('slider', { name: 'Bias' }), page.locator('.drag-handle').first()];
  for (const control of [slider, letter]) expect(await swipe(control, 12, -80)).toBeGreaterThan(20);
  expect(await savedScene(page)).toEqual(before);
  for (const control of [slider, letter]) expect(await swipe(control, 40, 4)).toBe(0);
  const dragged = await savedScene(page);
  expect(dragged.shadows.bias).toBeGreaterThan(70);
  expect(dragged.objects[0].position[0]).toBeGreaterThan(14.25);
  await slider.tap();
  await page.getByText('Automatic bias').tap();
  await page.getByRole('tooltip').getByText('to see acne').waitFor();
  expect((await savedScene(page)).shadows).toMatchObject({ bias: expect.closeTo(45, -1), autoBias: true });

  await page.getByRole('button', { name: 'More', exact: true }).tap();
  const buttons = await page.locator('.toolbar button').evaluateAll((all: HTMLElement[]) =>
    all.map(({ innerText, offsetWidth, offsetHeight, scrollWidth, outerHTML }) => {
      const isSound = innerText !== '' && Math.min(offsetWidth, offsetHeight) >= 44 && scrollWidth <= offsetWidth;
      return isSound || outerHTML;
    }),
  );
  expect([...new Set(buttons)]).toEqual([true]);
  expect(page.errors).toEqual([]);
});
