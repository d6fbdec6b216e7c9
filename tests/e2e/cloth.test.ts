import { expect, test } from 'vitest';
import { drawScene } from '../render/draw-scene.ts';
import { pixelAt } from '../support/png.ts';
import { chooseFromMenu, differingPixels, drop, openEditor, picture, savedScene } from './editor.ts';

/**
 * A level sheet that swings down to hang in the plane z = 0, from y = 1 to y = -1. The camera and a ball are on one
 * `side` of it, and the light throws the ball's shadow on its middle.
 */
const hanging = (side: number, algorithm: string) => ({
  camera: { position: [0, 0, 4 * side], target: [0, 0, 0], fov: 53.13, projection: 'orthographic' },
  shadows: { algorithm, mapSize: 256, passes: 1 },
  lights: [{ type: 'directional', position: [5, 0, 5 * side], angularDiameter: 0 }],
  objects: [
    { geometry: { type: 'cloth', resolution: 12, damping: 0.5 }, position: [0, 1, 1], rotation: [-90, 0, 0] },
    { geometry: { type: 'sphere', radius: 0.3 }, position: [1.6, 0, 1.6 * side] },
  ],
});

test('a cloth is drawn and traced in its pose at the time, with shadows on both sides', async () => {
  const shot = { width: 40, height: 40, view: 'visibility' } as const;
  for (const [side, algorithm] of [
    [1, 'hard'],
    [-1, 'hard'],
    [-1, 'raytraced'],
  ] as const) {
    const hung = await drawScene(hanging(side, algorithm), { ...shot, time: 4 });
    expect([pixelAt(hung, 20, 20)[0], pixelAt(hung, 20, 27)[0]], `${algorithm}, side ${side}`).toEqual([0, 255]);
  }
  const level = await drawScene(hanging(1, 'hard'), { ...shot, time: 0 });
  expect(pixelAt(level, 20, 27)[0]).toBe(0);
});

test('a cloth is added, scrubbed, edited, undone and saved', async () => {
  const page = await openEditor();
  const stage = { format: 'shadowlab-scene', version: 1, name: 'Bare', shadows: { algorithm: 'hard', mapSize: 128 } };
  await drop(page, { 'bare.json': JSON.stringify(stage) });
  await page.getByRole('treeitem', { name: 'Sample' }).waitFor({ state: 'detached' });
  const bare = await picture(page);
  await chooseFromMenu(page, 'Add', 'Cloth');
  const cloth = async () => (await savedScene(page)).objects.at(-1).geometry;
  const settings = page.getByRole('complementary', { name: 'Settings' });
  await settings.getByRole('textbox', { name: 'Resolution' }).fill('12');
  await page.keyboard.press('Enter');
  await page.getByRole('slider', { name: 'Time' }).fill('2');
  // The first pose comes from a worker, in its own time.
  let hung = bare;
  await expect.poll(async () => differingPixels((hung = await picture(page)), bare)).toBeGreaterThan(2000);
  await settings.getByLabel('Pinned').selectOption({ label: 'Nothing' });
  await expect.poll(async () => differingPixels(await picture(page), hung)).toBeGreaterThan(2000);
  expect(await cloth()).toMatchObject({ type: 'cloth', resolution: 12, pins: 'none', selfCollision: true });
  await page.getByRole('button', { name: 'Undo' }).click();
  expect(await cloth()).toMatchObject({ resolution: 12, pins: 'top' });
  await settings.getByLabel('Self-collision', { exact: true }).click();
  expect(await cloth()).toMatchObject({ selfCollision: false });
  expect(page.errors).toEqual([]);
});
