import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { callInPage, openPage } from '../support/page.ts';

test('with the names in its shaders shortened, the built library draws what its source does', async () => {
  execFileSync(process.execPath, ['scripts/build.js']);
  const page = await openPage();
  const result = await callInPage(
    page,
    '/tests/package/minified.page.ts',
    'compareWithSource',
    '/dist/library/index.js',
  );
  expect(result).toEqual({ shadows: '.#.', differences: [0, 0, 0, 0, 0, 0, 0] });
  expect(page.errors).toEqual([]);
});
