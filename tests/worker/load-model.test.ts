import { expect, test } from 'vitest';
import { CUBE } from '../support/obj.ts';
import { callInPage, openPage } from '../support/page.ts';

test('the worker reports progress, fails by name, cancels, and is gone afterwards', async () => {
  const page = await openPage();
  const load = (text: string, shouldCancel = false) =>
    callInPage(page, '/tests/worker/load-model.page.ts', 'load', text, shouldCancel);
  const partial = expect.toSatisfy((fraction) => fraction > 0 && fraction < 1);
  expect(await load(CUBE)).toEqual({ corners: 36, fractions: [partial, partial, partial, 1] });
  expect(await load('')).toBe('Error: a.obj: it has no faces');
  expect(await load(CUBE, true)).toMatch(/^AbortError/);
  const colored = (color: string) => callInPage(page, '/tests/worker/load-model.page.ts', 'loadColored', color);
  expect(await colored('1 0 0'), 'a worker remembers no file').not.toEqual(await colored('0 1 0'));
  await expect.poll(() => page.workers()).toEqual([]);
  expect(page.errors).toEqual([]);
});
