import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { chooseFromMenu, drop, firstFrame, openEditor, press, savedScene, TABLE_OBJ } from './editor.ts';

const SCENE = {
  format: 'shadowlab-scene',
  version: 1,
  name: 'Mine',
  objects: [{ name: 'Crate', geometry: { type: 'box' } }],
  lights: [{ type: 'spot' }],
  shadows: { algorithm: 'hard', mapSize: 128 },
};

test('a link opens in an open tab and a new page, and loses neither the scene before it nor later edits', async () => {
  const page = await openEditor(undefined, { width: 720, height: 320 });
  const name = page.getByRole('textbox', { name: 'Scene name' });
  const named = (text: string) => expect.poll(() => name.inputValue()).toBe(text);
  async function rename(text: string) {
    await name.fill(text);
    await name.press('Enter');
    await name.blur();
  }
  await drop(page, { 'mine.json': JSON.stringify(SCENE) });
  await named('Mine');
  const shared = await savedScene(page);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await chooseFromMenu(page, 'Export', 'Copy link');
  await page.getByText('Copied to the clipboard').waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await press(page, 'Escape');
  await rename('Earlier');

  await page.goto(link.slice(0, -40));
  await page.getByRole('alert').getByText('The link: it is cut short').waitFor();
  await named('Earlier');
  await page.goto(link);
  await named('Mine');
  expect(await savedScene(page)).toEqual(shared);
  await rename('Edited');
  await page.reload();
  await named('Edited');

  await page.goto('about:blank');
  await page.goto(link);
  await named('Mine');
  // The toolbar shows a moment before the shortcuts are bound.
  await firstFrame(page);
  await page.getByRole('button', { name: 'Recent scenes' }).click();
  await page.getByRole('listitem').filter({ hasText: 'Open here' }).locator('img').waitFor();
  await press(page, 'Escape');
  await press(page, 'Control+z');
  await named('Edited');

  await drop(page, { 'scan.obj': `${TABLE_OBJ}\n#${randomBytes(40_000).toString('hex')}` });
  await page.getByText('scan · ').waitFor({ state: 'attached' });
  await chooseFromMenu(page, 'Export', 'Copy link');
  const dialog = page.getByRole('dialog');
  expect(await dialog.getByRole('alert').textContent()).toContain('would have to carry scan.obj');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    dialog.getByRole('button', { name: 'Save' }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('Edited.json');
  expect(page.errors).toEqual([]);
});
