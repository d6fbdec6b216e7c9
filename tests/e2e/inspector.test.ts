import axe from 'axe-core';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { BUILT_EDITOR } from '../support/built-editor.ts';
import { paintPng } from '../support/images.ts';
import type { TestPage } from '../support/page.ts';
import { pixelAt } from '../support/png.ts';
import { chooseFiles, drag, drop, openEditor, picture, savedScene, VIEW } from './editor.ts';

// Seen from the front under white ambient light, so a pixel is its surface's colour. The model is the upper row.
const FILES = {
  'scene.json': JSON.stringify({
    format: 'shadowlab-scene',
    version: 1,
    camera: { position: [0, 0, 10], target: [0, 0, 0], fov: 50, projection: 'orthographic' },
    ambient: { intensity: 1 },
    lights: [{ intensity: 0, position: [0, 20, 0] }],
    shadows: { algorithm: 'hard', mapSize: 64 },
    objects: [
      { name: 'Flag', geometry: { type: 'model', src: 'flag.obj' } },
      { name: 'Crate', geometry: { type: 'box', size: [1.8, 1.8, 1] }, position: [-1.5, -1.2, 0] },
      { name: 'Ball', geometry: { type: 'sphere', radius: 1 }, position: [1.5, -1.2, 0], scale: [1, 1, 2] },
    ],
  }),
  'flag.obj': [
    'mtllib flag.mtl',
    ...[-2.5, 0, 2.5].map((x) => `v ${x} 0.2 0\nv ${x} 2.2 0`),
    'usemtl left\nf 1 3 4 2\nusemtl right\nf 3 5 6 4',
  ].join('\n'),
  'flag.mtl': 'newmtl left\nKa 1 1 1\nKd 1 0 0\nnewmtl right\nKa 1 1 1\nKd 1 1 1\nmap_Kd blue.png',
};
const SPOTS = { left: [-1.9, 1.8], right: [1.9, 1.8], crate: [-2.1, -1.8], ball: [2, -1.7] };
type Spot = keyof typeof SPOTS;
const [RED, GREEN, BLUE, YELLOW] = ['1,0,0', '0,1,0', '0,0,1', '1,1,0'];
const png = (color: string) => paintPng(() => color.split(',').map(Number), 2);

let page: TestPage;
const panel = () => page.getByRole('complementary', { name: 'Settings' });
const box = (name: string) => panel().getByRole('textbox', { name, exact: true }).first();
const press = (name: string) => panel().getByRole('button', { name }).click();
const undo = () => page.getByRole('button', { name: 'Undo' }).click();
const objects = async () => (await savedScene(page)).objects;

async function enter(name: string, text: string) {
  await box(name).fill(text);
  await page.keyboard.press('Enter');
}

async function pointAt(spot: Spot) {
  const view = (await page.locator(VIEW).boundingBox())!;
  const unit = view.height / (20 * Math.tan((25 * Math.PI) / 180));
  const [x, y] = [view.width / 2 + SPOTS[spot][0] * unit, view.height / 2 - SPOTS[spot][1] * unit];
  return { x, y, clientX: view.x + x, clientY: view.y + y };
}

async function select(spot: Spot, title: string, modifiers: 'Shift'[] = []) {
  await page.locator(VIEW).click({ position: await pointAt(spot), modifiers });
  await panel().getByRole('heading', { name: title }).waitFor();
}

async function expectColors(expected: Partial<Record<Spot, string>>) {
  const colors = async () => {
    const shown = await picture(page);
    const spots = (Object.keys(expected) as Spot[]).map(async (spot) => {
      const { x, y } = await pointAt(spot);
      return [
        spot,
        String(
          pixelAt(shown, x, y)
            .slice(0, 3)
            .map((level) => Math.round(level / 255)),
        ),
      ];
    });
    return Object.fromEntries(await Promise.all(spots));
  };
  await expect.poll(colors).toEqual(expected);
}

async function dropImage(name: string, bytes: Buffer, selector: string, spot?: Spot) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
      return transfer;
    },
    { name, bytes: [...bytes] },
  );
  await page.dispatchEvent(selector, 'drop', { dataTransfer, ...(spot && (await pointAt(spot))) });
}

beforeAll(async () => {
  page = await openEditor(BUILT_EDITOR, { width: 960, height: 480 });
  await drop(page, FILES);
  await page.getByText('Flag · 4 triangles').waitFor();
});

afterEach(() => expect(page.errors).toEqual([]));

test('an image completes a model before all else, and otherwise lands on the part under the pointer', async () => {
  await dropImage('blue.png', png(BLUE), VIEW, 'crate');
  await expectColors({ left: RED, right: BLUE, crate: '1,1,1' });
  await dropImage('green.png', png(GREEN), 'aside');
  await page.getByText('green.png: to use it as a texture').waitFor();
  await dropImage('cut.png', png(GREEN).subarray(0, 40), VIEW, 'left');
  await page.getByText('cut.png: the image is damaged').waitFor();
  for (const close of (await page.getByRole('button', { name: 'Dismiss' }).all()).toReversed()) await close.click();
  await dropImage('green.png', png(GREEN), VIEW, 'left');
  await expectColors({ left: GREEN, right: BLUE, crate: '1,1,1' });
  await page.getByRole('button', { name: 'Use on all parts' }).waitFor();
});

test('parts are painted together or singly, and reset to their file', async () => {
  await press('Remove texture');
  await page.getByRole('button', { name: 'Use on all parts' }).waitFor({ state: 'detached' });
  await enter('Colour', 'yellow');
  await expectColors({ left: YELLOW, right: YELLOW });
  await panel().getByRole('combobox', { name: 'Part' }).selectOption({ label: 'right' });
  await press('Reset to the file');
  await expectColors({ left: YELLOW, right: BLUE });
  await panel().locator('[data-slot=colorMap] img').waitFor();
  await enter('Repeat u', '3');
  await expect.poll(async () => (await objects())[0].parts.right?.colorMap.repeat).toEqual([3, 1]);
  await expectColors({ right: BLUE });
});

test('one change to several objects is one step, and keeps what differs between them', async () => {
  await select('crate', 'Box');
  await enter('Size z', '1.5');
  await select('ball', '2 objects', ['Shift']);
  const before = await objects();
  expect(before[1].geometry.size).toEqual([1.8, 1.8, 1.5]);
  expect([await box('Position x').inputValue(), await box('Position y').inputValue()]).toEqual(['', '-1.2']);
  await enter('Position z', '-1');
  await enter('Scale x', '2');
  expect((await objects()).slice(1)).toMatchObject([
    { position: [-1.5, -1.2, -1], scale: [2, 2, 2] },
    { position: [1.5, -1.2, -1], scale: [2, 2, 4] },
  ]);
  await undo();
  await undo();
  await dropImage('red.png', png(RED), 'aside');
  await expectColors({ crate: RED, ball: RED });
  await undo();
  expect(await objects()).toEqual(before);
});

test('a half-typed value goes to its own object or nowhere', async () => {
  const before = await objects();
  for (const [name, text] of Object.entries({ Name: 'Cra', Colour: '#0f0', 'Rotation y': '4' })) {
    await select('crate', 'Box');
    await box(name).fill(text);
    await select('ball', 'Sphere');
  }
  await box('Radius').fill('0.9');
  await select('crate', 'Box');
  await box('Name').fill('Taken back');
  await page.keyboard.press('Escape');
  const [, crate, ball] = await objects();
  expect(crate).toMatchObject({ name: 'Cra', material: { color: '#00ff00' }, rotation: [0, 4, 0] });
  expect(ball).toEqual({ ...before[2], geometry: { type: 'sphere', radius: 0.9 } });

  // A drop changes the scene without moving the focus, and the new objects and lights have the old ids.
  const reopen = async () => {
    await drop(page, FILES);
    await panel().getByText('Click an object').waitFor();
    await page.getByRole('button', { name: 'Dismiss' }).click();
    return savedScene(page);
  };
  const opened = await reopen();
  for (const [name, text] of Object.entries({ Name: 'Cra', Colour: '#0f0', 'Size x': '4', Intensity: '3' })) {
    await select('crate', 'Box');
    await box(name).fill(text);
    expect(await reopen(), name).toEqual(opened);
  }
});

test('an object becomes physical, glows, and is still picked', async () => {
  await select('ball', 'Sphere');
  await panel().getByRole('radio', { name: 'Physical' }).click();
  await enter('Colour', 'red');
  await panel().getByText('Emission').click();
  await dropImage('green.png', png(GREEN), '[data-slot=emissiveMap]');
  await expectColors({ ball: YELLOW });
  await select('crate', 'Box');
  await select('ball', 'Sphere');
  await enter('Metal', '0.25');
  expect((await objects())[2].material).toMatchObject({ type: 'physical', metalness: 0.25, emissive: '#ffffff' });
});

test('very small and very large numbers are shown whole', async () => {
  const isClipped = (input: HTMLElement) => input.scrollWidth > input.clientWidth;
  const before = await objects();
  const rows = [
    ['Position x', '-0.0004'],
    ['Position y', '1e-7'],
    ['Position z', '-1.23e-11'],
    ['Rotation x', '-1234567'],
    ['Metal', '0.00042'],
    ['Radius', '1.25e-7'],
  ];
  for (const [name, text] of rows) {
    await enter(name, text);
    expect([await box(name).inputValue(), await box(name).evaluate(isClipped)], name).toEqual([text, false]);
  }
  for (const _ of rows) await undo();
  expect(await objects()).toEqual(before);
});

test('every setting has help, which the pointer and the keyboard bring up', async () => {
  const controls = panel().locator('input, select, .file-row button:first-child');
  const folders = panel().locator('.folder > summary');
  const closed = await panel().locator('.folder:not([open]) > summary').allInnerTexts();
  const toggleFolders = async () => {
    for (const title of new Set(closed)) await folders.getByText(title, { exact: true }).first().dispatchEvent('click');
  };
  await toggleFolders();
  await box('Refractive index').waitFor();
  const helps = await controls.evaluateAll((all) => all.map((each) => each.ariaDescription ?? each.outerHTML));
  expect(helps.length).toBeGreaterThan(120);
  expect(helps.filter((help) => !/^[A-Z].{15,}\.$/.test(help))).toEqual([]);
  await toggleFolders();

  const tip = () => page.getByRole('tooltip').innerText();
  await box('Bias').hover();
  await expect.poll(tip).toMatch(/acne.*In texels/);
  await box('Bias').press('Shift+Tab');
  await page.keyboard.press('Shift+Tab');
  await expect.poll(tip).toMatch(/opacity lighten/);
  await page.keyboard.press('Escape');
  await page.getByRole('tooltip').waitFor({ state: 'detached' });
});

test('every control passes axe, and sliders compile no shader', async () => {
  await select('crate', 'Box');
  for (const summary of await panel().locator('.folder > summary').all()) await summary.press('Enter');
  const bumps = { name: 'bumps.png', mimeType: 'image/png', buffer: png(GREEN) };
  await chooseFiles(panel().getByRole('button', { name: 'Height map' }), bumps);
  await dropImage('normals.png', png(BLUE), '[data-slot=normalMap]');
  await box('Normal strength').waitFor();
  await panel().getByRole('checkbox', { name: 'Cast shadow' }).press('Space');
  await panel().getByRole('checkbox', { name: 'Cut-out' }).press('Space');
  // Once the last image shows, every shader that the maps need is there.
  await dropImage('red.png', png(RED), '[data-slot=colorMap]');
  await expectColors({ crate: RED });

  await page.evaluate(() => {
    WebGL2RenderingContext.prototype.compileShader = () => console.error('a shader was compiled');
  });
  for (const name of [
    'Ambient weight',
    'Diffuse',
    'Specular',
    'Shininess',
    'Opacity',
    'Threshold',
    'Height strength',
  ]) {
    const slider = panel().getByRole('slider', { name });
    await slider.scrollIntoViewIfNeeded();
    const { x, y, width, height } = (await slider.boundingBox())!;
    await drag(page, [x + width / 4, y + height / 2], [x + width / 2, y + height / 2]);
  }
  const half = expect.closeTo(0.5, 1);
  expect((await objects())[1]).toMatchObject({
    castShadow: false,
    material: { ambient: half, diffuse: half, specular: half, opacity: half, heightMap: { strength: 2 } },
  });
  await picture(page);

  // Contrast can be judged only for what is not scrolled away.
  await page.addStyleTag({ content: '.app { position: static } .stage { height: 300px }' });
  await page.evaluate(axe.source);
  const { violations, passes } = await page.evaluate<axe.AxeResults>('axe.run(".inspector")');
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
  expect(passes.find(({ id }) => id === 'color-contrast')!.nodes.length).toBeGreaterThan(50);
});
