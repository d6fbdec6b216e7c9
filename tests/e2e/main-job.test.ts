import { expect, test } from 'vitest';
import { FILTERS } from '../../materials/options.ts';
import { differingPixels, drag, drop, firstFrame, openEditor, picture, save, TABLE_OBJ } from './editor.ts';

test('drop an OBJ, orbit, switch light and filter, save, reload and open: the same pixels', async () => {
  const page = await openEditor();
  const seen = [await picture(page)];
  async function expectNewPicture(step: string) {
    const next = await picture(page);
    for (const earlier of seen) expect(differingPixels(earlier, next), step).toBeGreaterThan(100);
    seen.push(next);
  }

  await drop(page, { 'table.obj': TABLE_OBJ });
  await page.getByText('table · 24 triangles').waitFor();
  // The new model is selected, and its outline and gizmo are not saved.
  await page.keyboard.press('Escape');
  await expectNewPicture('drop');

  await drag(page, [300, 200], [250, 220]);
  await expectNewPicture('orbit');

  await page.getByText('Falloff').click();
  await page.getByRole('slider', { name: 'Outer angle' }).waitFor();
  await page.getByRole('radio', { name: 'Point' }).click();
  expect(await page.getByRole('slider', { name: 'Outer angle' }).count()).toBe(0);
  await expectNewPicture('point light');
  await page.getByRole('radio', { name: 'Spot' }).click();
  expect(differingPixels(await picture(page), seen.at(-2)!), 'back to the spot').toBe(0);

  seen.length = 0;
  for (const [index, { label, summary }] of Object.values(FILTERS).entries()) {
    await page.keyboard.press(String(index + 1));
    await page.getByText(summary).waitFor();
    await expectNewPicture(label);
  }

  const saved = await save(page);
  expect(JSON.parse(saved).objects.map(({ name }: { name: string }) => name)).toEqual(['Ground', 'table']);
  await page.reload();
  await firstFrame(page);
  await page.getByText('table · 24 triangles').waitFor();
  expect(differingPixels(await picture(page), seen.at(-1)!), 'autosaved').toBe(0);
  await page.getByRole('button', { name: 'New scene' }).click();
  await page.getByText('table · 24 triangles').waitFor({ state: 'detached' });
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open' }).click();
  await (await chooser).setFiles({ name: 'saved.json', mimeType: 'application/json', buffer: Buffer.from(saved) });
  await page.getByText('table · 24 triangles').waitFor();

  expect(differingPixels(await picture(page), seen.at(-1)!)).toBe(0);
  expect(await save(page)).toBe(saved);
  expect(page.errors).toEqual([]);
});
