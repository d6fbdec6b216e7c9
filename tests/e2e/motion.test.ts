import { expect, test } from 'vitest';
import { drawScene } from '../render/draw-scene.ts';
import { BUILT_EDITOR } from '../support/built-editor.ts';
import { openPage } from '../support/page.ts';
import { decodePng } from '../support/png.ts';
import { chooseFromMenu, differingPixels, drop, passBeats, savedScene, sceneShown, VIEW } from './editor.ts';

const SCENE = {
  format: 'shadowlab-scene',
  version: 1,
  shadows: { algorithm: 'hard', mapSize: 256 },
  objects: [{}, { name: 'Crate', geometry: { type: 'box' }, position: [2, 1, 0] }],
  lights: [{ type: 'directional', position: [-1, 3, 0], motions: [{ type: 'orbit', period: 4 }] }],
};

/** Counts React's commits, in the page and in the canvas, and frames, each of which ends with a fence. */
function countWork() {
  const counts = { commits: 0, frames: 0 };
  const hook = {
    supportsFiber: true,
    renderers: new Map(),
    inject: () => 1,
    onCommitFiberRoot: () => counts.commits++,
  };
  Object.assign(window, { counts, __REACT_DEVTOOLS_GLOBAL_HOOK__: hook });
  const { prototype } = WebGL2RenderingContext;
  prototype.fenceSync = new Proxy(prototype.fenceSync, {
    apply: (...call) => (counts.frames++, Reflect.apply(...call)),
  });
}

test('a scene plays without React or history, is edited meanwhile, and pauses on what render draws', async () => {
  const page = await openPage(undefined, { viewport: { width: 720, height: 450 } });
  await page.addInitScript(countWork);
  await page.goto(`${BUILT_EDITOR}?open`);
  await sceneShown(page);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const counts = () =>
    page.evaluate<{ commits: number; frames: number; now: number }>('({ ...counts, now: Date.now() })');
  async function framesInSixBeats() {
    const { frames } = await counts();
    await passBeats(page, 6);
    return (await counts()).frames - frames;
  }
  const playhead = page.getByRole('slider', { name: 'Time', exact: true });
  expect(await playhead.count()).toBe(0);

  await drop(page, { 'moving.json': JSON.stringify(SCENE) });
  await playhead.waitFor();
  await page.keyboard.press('Space');
  await button('Pause').waitFor();
  expect(await button('Move Light').count()).toBe(0);
  expect((await counts()).commits).toBeGreaterThan(0);
  // Over a second, since the frame time is shown anew that often.
  async function commitsWhilePlaying() {
    const start = await counts();
    await page.waitForFunction(`counts.frames >= ${start.frames + 12} && Date.now() > ${start.now + 1200}`);
    return (await counts()).commits - start.commits;
  }
  await expect.poll(commitsWhilePlaying).toBe(0);
  expect(Number(await playhead.inputValue())).toBeGreaterThan(0);

  await page.getByRole('treeitem', { name: 'Crate' }).click();
  await page.locator('[aria-label=Box] summary', { hasText: 'Motion' }).click();
  await page.getByRole('button', { name: 'Add motion' }).first().waitFor();
  await page.locator('[aria-label=Light] > summary').click();
  await chooseFromMenu(page, 'Add motion', 'Keyframes');
  await playhead.fill('1');
  await button('Play').waitFor();
  await button('Add a key at the current time').click();
  await page.getByLabel('Turn by y').fill('30');
  await page.getByLabel('Turn by y').blur();
  const saved = await savedScene(page);
  expect(saved.objects[1].motions[0].keys).toMatchObject([
    { time: 0 },
    { time: 1, rotation: [0, 30, 0] },
    { time: 2.5 },
  ]);

  await page.getByText('A drag poses the key at 1 s').waitFor();
  await button('Crate: key at 2.5 s').click();
  expect(await playhead.inputValue()).toBe('2.5');
  await page.keyboard.press('Delete');
  expect((await savedScene(page)).objects[1].motions[0].keys).toMatchObject([{ time: 0 }, { time: 1 }]);
  await page.keyboard.press('Control+z');
  await button('Crate: key at 2.5 s').click();
  await page.keyboard.press('ArrowLeft');
  await button('Move all keys').click();
  await page.getByText('A drag moves the whole animation').waitFor();

  await page.keyboard.press('Escape');
  await expect.poll(framesInSixBeats).toBe(0);

  // After a quarter of its orbit the light is where this still one stands.
  const clip = (await page.locator(VIEW).boundingBox())!;
  const shown = decodePng(
    await page.screenshot({ clip, style: '.stage-overlay, .handles, .view-cube { display: none }' }),
  );
  const size = { width: shown.width, height: shown.height };
  const crate = { ...SCENE.objects[1], position: [2, 1.352, 0], rotation: [0, 30, 0] };
  const still = { ...SCENE, objects: [{}, crate], lights: [{ type: 'directional', position: [0, 3, 1] }] };
  expect(differingPixels(shown, await drawScene(saved, { ...size, time: 1 }))).toBe(0);
  expect(differingPixels(shown, await drawScene(still, size))).toBeLessThan(100);

  // Three edits and the opening are all that there is to undo.
  for (let step = 0; step < 4; step++) await page.keyboard.press('Control+z');
  await playhead.waitFor({ state: 'detached' });
  expect(await button('Undo').isDisabled()).toBe(true);
  expect(page.errors).toEqual([]);
});
