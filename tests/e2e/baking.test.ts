import { expect, test } from 'vitest';
import { fixtureText } from '../support/fixtures.ts';
import { chooseComparison, differingPixels, drop, openEditor, picture, press, save } from './editor.ts';

/** A red wall in the sun, which only bounces can make the white ground show. */
const SCENE = {
  format: 'shadowlab-scene',
  version: 1,
  name: 'Red wall',
  camera: { position: [0, 3, 4], target: [0, 0, 0] },
  objects: [
    { geometry: { type: 'plane', size: [4, 4] }, material: { color: '#ffffff' } },
    { geometry: { type: 'box', size: [0.2, 2, 2] }, position: [1, 1, 0], material: { color: '#ff0000' } },
  ],
  lights: [{ type: 'directional', position: [-4, 3, 0] }],
  shadows: { algorithm: 'baked', mapSize: 128, bounces: 1, texelDensity: 4 },
};

test('a bake can be cancelled, compared, undone, outdated, saved and opened again', async () => {
  const page = await openEditor();
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const bake = () => page.locator('.filter-switch').getByRole('button', { name: 'Bake lighting' }).click();
  const [missing, outdated, current] = ['Nothing is baked yet', 'The bake is outdated', /texels, at 4 per unit/].map(
    (text) => page.getByText(text),
  );
  await drop(page, { 'wall.json': JSON.stringify(SCENE) });
  await missing.waitFor();
  const standIn = await picture(page);

  // The baker's code is held back, or so small a bake could end before the click.
  await page.route(
    /\/bake-[\w-]{8}\.js$/,
    (route) =>
      button('Cancel')
        .click()
        .then(() => route.continue()),
    { times: 1 },
  );
  await bake();
  await missing.waitFor();
  await bake();
  await current.waitFor();
  const baked = await picture(page);
  expect(differingPixels(baked, standIn)).toBeGreaterThan(5000);
  const saved = await save(page);

  await button('Show atlas').click();
  await page.getByRole('img', { name: 'The atlas' }).waitFor();
  await button('Close').click();

  await button('Undo').click();
  await missing.waitFor();
  await button('Redo').click();
  await page.getByRole('checkbox', { name: 'Auto density' }).click();
  await outdated.waitFor();
  expect(differingPixels(await picture(page), standIn)).toBe(0);

  await drop(page, { 'saved.json': saved });
  await current.waitFor();
  expect(differingPixels(await picture(page), baked)).toBe(0);

  await press(page, '4');
  await chooseComparison(page, 'Split view');
  await page.getByLabel('Right of the divider').selectOption('Baked');
  await page.getByRole('slider', { name: 'Divider' }).dblclick();
  const redness = ({ data, width, height }: typeof baked) => {
    const at = 4 * (Math.floor(height / 2) * width + Math.floor(0.58 * width));
    return data[at] - data[at + 1];
  };
  expect(redness(baked)).toBeGreaterThan(redness(standIn) + 10);
  await expect.poll(async () => Math.abs(redness(await picture(page)) - redness(baked))).toBeLessThan(2);

  // This one's bake depends on a model, which opening reads and hashes again.
  await drop(page, { 'baked.json': fixtureText('v1/baked.json') });
  await page.getByText(/texels, at 3 per unit/).waitFor();
  expect(page.errors).toEqual([]);
});
