import { expect, test } from 'vitest';
import { EXAMPLES } from '../../src/state/examples.ts';
import { callInPage, openPage } from '../support/page.ts';

test('every example in the menu opens with no warning', async () => {
  const page = await openPage();
  // The examples lie beside the editor's page.
  await page.evaluate(() => history.replaceState(null, '', '/'));
  const folders = Object.keys(EXAMPLES);
  const warnings = await Promise.all(
    folders.map((folder) => callInPage<string[]>(page, '/tests/render/examples.page.ts', 'warningsOf', folder)),
  );
  expect(warnings.flat()).toEqual([]);
  expect(page.errors).toEqual([]);
});
