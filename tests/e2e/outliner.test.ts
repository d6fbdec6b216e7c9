import { afterEach, beforeAll, expect, test } from 'vitest';
import type { TestPage } from '../support/page.ts';
import { drag, drop, openEditor, press, savedScene, TABLE_OBJ, VIEW } from './editor.ts';

let page: TestPage;
const row = (name: string) => page.getByRole('treeitem', { name, exact: true });

/** The rows on one line: a dash for each group round a row, and a star if it is selected. */
const outline = () =>
  page.getByRole('treeitem').evaluateAll((rows) => {
    const show = ({ ariaLevel, ariaLabel, ariaSelected }: Element) =>
      `${'-'.repeat(Number(ariaLevel) - 1)}${ariaLabel}${ariaSelected === 'true' ? '*' : ''}`;
    return rows.map(show).join(', ');
  });
const expectRows = (rows: string) => expect.poll(outline).toBe(rows);

const open = (objects: object[], lights: object[] = []) => {
  const scene = { format: 'shadowlab-scene', version: 1, objects, lights, shadows: { algorithm: 'hard' } };
  return drop(page, { 'scene.json': JSON.stringify(scene) });
};

async function dragOnto(name: string, target: ReturnType<typeof row>) {
  const [from, to] = [(await row(name).boundingBox())!, (await target.boundingBox())!];
  await drag(page, [from.x + 120, from.y + 12], [to.x + 120, to.y + 12]);
}

async function add(name: string) {
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await page.getByRole('menuitem', { name, exact: true }).click();
}

beforeAll(async () => {
  page = await openEditor();
  await open([]);
  await page.setViewportSize({ width: 700, height: 620 });
});

afterEach(() => expect(page.errors).toEqual([]));

test('shapes are added, selected, renamed and hidden', async () => {
  await page.getByText('The scene is empty').waitFor();
  await add('Box');
  await press(page, 'Enter', 's', 'Enter', 'Enter', 'ArrowUp', 't', 'Enter');
  await expectRows('Box, Sphere, Torus*');
  await row('Box').click({ modifiers: ['Shift'] });
  await row('Sphere').click({ modifiers: ['Control'] });
  await page.getByRole('button', { name: 'Hide Torus' }).click();
  await expectRows('Box (hidden)*, Sphere, Torus (hidden)*');
  await press(page, 'Control+z');
  await row('Sphere').dblclick();
  await page.getByRole('textbox', { name: 'New name' }).waitFor();
  await page.keyboard.type('<b>h 2');
  await press(page, 'Enter', 'ArrowUp', 'F2', 'x', 'Escape');
  await expectRows('Box*, <b>h 2, Torus');
  await press(page, 'Control+z');
  await expectRows('Box*, Sphere, Torus');
});

test('dragging and keys group and ungroup, a step at a time', async () => {
  await dragOnto('Box', row('Sphere'));
  await expectRows('Group*, -Box, -Sphere, Torus');
  await dragOnto('Torus', row('Group'));
  await dragOnto('Group', row('Box'));
  await expectRows('Group*, -Box, -Sphere, -Torus');
  await dragOnto('Sphere', page.getByRole('heading', { name: 'Objects and lights' }));
  await expectRows('Group, -Box, -Torus, Sphere*');
  await press(page, 'Alt+ArrowRight', 'Shift+ArrowDown', 'Alt+ArrowLeft');
  await expectRows('Group, -Box, Sphere*, Torus*');
  await press(page, 'Control+g', 'Control+d', 'ArrowLeft');
  await expectRows('Group, -Box, Group 2, -Sphere, -Torus, Group 3*');
  await press(page, 'Delete', 'Home', 'Control+Shift+g');
  await expectRows('Box*, Group 2, -Sphere, -Torus');
  const grouped = await savedScene(page);
  await press(page, ...Array(9).fill('Control+z'));
  expect((await outline()).replaceAll('*', '')).toBe('Box, Sphere, Torus');
  await press(page, ...Array(9).fill('Control+Shift+z'));
  expect(await savedScene(page)).toEqual(grouped);
});

const entry = (name: string) => page.getByRole('menuitem', { name, exact: true });

test('a right click, the menu key and a long press open a menu, and a right drag pans', async () => {
  await open([{ name: 'Crate', geometry: { type: 'box', size: [2, 2, 2] }, position: [0, 1, 0] }]);
  await expectRows('Crate');
  const { x, y, width, height } = (await page.locator(VIEW).boundingBox())!;
  const middle = { x: x + width / 2, y: y + height / 2 };
  await page.mouse.click(middle.x, middle.y, { button: 'right' });
  await entry('Duplicate').click();
  await expectRows('Crate, Crate 2*');
  await row('Crate').click({ button: 'right' });
  await entry('Hide').click();
  await press(page, 'ArrowDown', 'Shift+F10', 'End', 'Enter');
  await expectRows('Crate (hidden)');
  await press(page, 'Control+z', 'Control+z');

  const touch = await page.context().newCDPSession(page);
  await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [middle] });
  await entry('Cut').waitFor();
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await entry('Cut').click();
  await expectRows('Crate 2');

  const before = await savedScene(page);
  await page.mouse.move(middle.x, middle.y);
  await page.mouse.down({ button: 'right' });
  await page.mouse.move(middle.x + 40, middle.y, { steps: 2 });
  await page.mouse.up({ button: 'right' });
  expect(await page.getByRole('menu').count()).toBe(0);
  expect((await savedScene(page)).camera.target).not.toEqual(before.camera.target);
});

test('what is copied goes to the clipboard as a scene, and pasted text is read as a file is', async () => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await open([], [{ name: 'Lamp' }]);
  await expectRows('Lamp');
  await drop(page, { 'table.obj': TABLE_OBJ });
  await expectRows('Lamp, table*');
  await press(page, 'Control+a', 'Control+x');
  await expectRows('');
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(clipboard).toContain('table.obj');
  const text = await clipboard();
  await press(page, 'Control+v');
  await expectRows('Lamp*, table*');

  // As from another tab: the model's file has another name, so only the text can supply it.
  const paste = (pasted: string) =>
    page.evaluate((it) => navigator.clipboard.writeText(it), pasted).then(() => press(page, 'Control+v'));
  await paste(text.replaceAll('table', 'desk'));
  await expectRows('Lamp, Lamp 2*, table, desk*');
  await paste(text.replace('"intensity": 1', '"intensity": "bright"'));
  await page.getByText('clipboard.json: lights[0].intensity').waitFor();
  await page.getByRole('alert').getByRole('button').click();
  await row('desk').dblclick();
  await press(page, 'Control+c', 'End', 'Control+v', 'Enter');
  await expectRows('Lamp, Lamp 2, table, deskdesk*');
});

test('the markers of lights beyond the top of the view are under neither the frame time nor each other', async () => {
  const lights = [0, 0, 6, 12, 18, 24, 90, 90].map((x) => ({ name: 'High', position: [x, 14, -6], intensity: 0.1 }));
  await open([], lights);
  await page.getByRole('button', { name: 'Move High' }).nth(7).waitFor();
  const overlaps = await page.locator('.light-marker, .frame-time, .invitation').evaluateAll((all) => {
    const boxes = all.map((element) => element.getBoundingClientRect());
    const meet = (a: DOMRect, b: DOMRect) =>
      Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 10;
    return boxes.filter((box, at) => boxes.slice(0, at).some((other) => meet(box, other))).length;
  });
  expect(overlaps).toBe(0);
});

test('the eleventh light is refused with the reason', async () => {
  await open([], Array(9).fill({ visible: false }));
  await row('Light (hidden)').first().waitFor();
  await add('Spot light');
  await add('Point light');
  expect(await page.getByRole('alert').innerText()).toMatch(/at most 10 lights/);
  await expectRows(`${'Light (hidden), '.repeat(9)}Spot light*`);
});

test('a thousand rows are reached by keys and the wheel, and only those in view exist', async () => {
  await open(Array.from({ length: 1000 }, (_, index) => ({ name: `Row ${index}`, geometry: { type: 'group' } })));
  await row('Row 1').click();
  await press(page, 'Shift+End');
  expect(await row('Row 999').getAttribute('aria-posinset')).toBe('1000');
  expect(await page.getByRole('treeitem').count()).toBeLessThan(100);
  await page.mouse.wheel(0, -13_000);
  await row('Row 500').waitFor();
  await press(page, 'Delete');
  await expectRows('Row 0');
});
