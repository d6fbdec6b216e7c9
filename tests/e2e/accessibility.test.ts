import axe from 'axe-core';
import { expect, test } from 'vitest';
import { chooseFromMenu, drop, openEditor } from './editor.ts';

const SCENE = {
  format: 'shadowlab-scene',
  version: 1,
  objects: [
    { id: 'group', name: 'Stack', geometry: { type: 'group' } },
    { name: 'Crate', parent: 'group', geometry: { type: 'box' } },
    { name: 'Ball', visible: false, geometry: { type: 'sphere' } },
  ],
  lights: [{ name: 'Lamp', type: 'spot' }],
  shadows: { algorithm: 'hard', mapSize: 64 },
  misspelt: 'so that a notice shows',
};

test('axe finds no fault in the editor, its menus or its dialogs, on a laptop or a phone', async () => {
  const page = await openEditor();
  await page.evaluate(axe.source);
  const faults = new Set<string>();
  const button = (name: string) => page.getByRole('button', { name, exact: true });

  /** Also holds each control inside the screen's width. */
  async function audit(scope = 'html') {
    await page.locator(scope).waitFor({ state: 'attached' });
    const found = await page.evaluate(async (selector) => {
      const { violations } = await window.axe.run(selector, { resultTypes: ['violations'] });
      const outside = [...document.querySelectorAll(`${selector} :is(button, input)`)].filter((control) => {
        const { left, right } = control.getBoundingClientRect();
        return left < -1 || right > innerWidth + 1;
      });
      return [
        ...violations.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => [id, html, failureSummary])),
        ...outside.map(({ outerHTML }) => ['off the screen', outerHTML.slice(0, 160)]),
      ].map((parts) => `${innerWidth} px: ${parts.join(' ')}`);
    }, scope);
    for (const fault of found) faults.add(fault);
  }

  await drop(page, { 'scene.json': JSON.stringify(SCENE) });
  await page.getByText('misspelt').waitFor();
  for (const [width, height] of [
    [1280, 720],
    [390, 780],
  ]) {
    await page.setViewportSize({ width, height });
    await audit();
    await page.getByRole('treeitem', { name: 'Crate' }).click();
    await audit();
    // A phone shows the settings only while the list is folded.
    if (width < 700) {
      await button('Objects and lights').click();
      await audit();
      await button('Objects and lights').click();
      await button('More').click();
      await audit();
    }
    for (const menu of await page.locator('[aria-haspopup=menu]:visible:enabled').all()) {
      await menu.press('Enter');
      await audit('[role=menu]');
      await page.keyboard.press('Escape');
    }
    for (const open of [
      () => chooseFromMenu(page, 'Export', 'Export PNG'),
      () => chooseFromMenu(page, 'Export', 'Copy as code'),
      () => button('Recent scenes').click(),
      () => page.keyboard.press('?'),
    ]) {
      await open();
      await audit('dialog[open]');
      await page.keyboard.press('Escape');
      await page.locator('dialog').waitFor({ state: 'detached' });
    }
    await page.keyboard.press('Escape');
  }
  expect([...faults]).toEqual([]);
});
