import { readFile } from 'node:fs/promises';
import type { BrowserContext, Page } from 'playwright-core';
import { expect, inject, test } from 'vitest';
import { BUILT_EDITOR } from '../support/built-editor.ts';
import { sharedBrowser } from '../support/page.ts';
import { chooseFromMenu, denyWebGL, drop, save, savedScene, TABLE_OBJ } from './editor.ts';

const browser = await sharedBrowser();

/** Tabs that share storage. Without WebGL they are quick, and show that saving does not need it. */
async function openProfile({ hasWebGL = false } = {}) {
  const context = await browser.newContext({ baseURL: inject('baseUrl'), viewport: { width: 900, height: 500 } });
  context.setDefaultTimeout(90_000);
  if (!hasWebGL) await context.addInitScript(denyWebGL);
  return context;
}

/** On a busy machine the editor appears while its first scene is still being read. */
const readsEnd = (page: Page) => page.locator('progress').waitFor({ state: 'detached' });

async function openTab(context: BrowserContext, path = BUILT_EDITOR, prepare?: () => void) {
  const page = await context.newPage();
  if (prepare) await page.addInitScript(prepare);
  await page.goto(path);
  await page.getByText('Shadowlab needs WebGL 2').waitFor();
  await readsEnd(page);
  return page;
}

/** A tab lets go of its autosave some time after it has closed. */
async function closeTab(tab: Page, witness: Page) {
  const claim = await tab.evaluate(() => `shadowlab-autosave:${sessionStorage.getItem('shadowlab-autosave')}`);
  await tab.close();
  await witness.evaluate((name) => navigator.locks.request(name, () => {}), claim);
}

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const expectName = (page: Page, name: string) =>
  expect.poll(() => page.getByLabel('Scene name').inputValue()).toBe(name);

async function rename(page: Page, name: string) {
  await page.getByLabel('Scene name').fill(name);
  await page.keyboard.press('Enter');
}

/** Everything in one of the database's stores, after putting `entry` there. */
const stored = (page: Page, name: string, entry?: [value: unknown, key: string]) =>
  page.evaluate(
    async ([storeName, put]) => {
      const result = <Result>(request: IDBRequest<Result>) =>
        new Promise<Result>((done) => request.addEventListener('success', () => done(request.result)));
      const store = (await result(indexedDB.open('shadowlab')))
        .transaction(storeName, 'readwrite')
        .objectStore(storeName);
      if (put) store.put(...put);
      return result(store.getAll());
    },
    [name, entry] as const,
  );

const expectAutosaves = (page: Page, names: string[]) =>
  expect.poll(async () => (await stored(page, 'scenes')).map(({ name }) => name).toSorted()).toEqual(names);

test('a reload or a closed tab comes back, tabs keep apart, and earlier scenes stay reachable', async () => {
  const context = await openProfile();
  const first = await openTab(context);
  await drop(first, { 'table.obj': `mtllib t.mtl\nusemtl a\n${TABLE_OBJ}`, 't.mtl': 'newmtl a\nKd 1 0 0' }, 'main');
  await first.getByText('table · 24 triangles').waitFor();
  await rename(first, 'A');
  await expectAutosaves(first, ['A']);
  const saved = await save(first);
  expect(Object.keys(JSON.parse(saved).assets)).toHaveLength(2);
  await first.reload();
  await expectName(first, 'A');
  expect(await save(first)).toBe(saved);

  // A window that a page opens inherits its session storage, as a duplicated tab does.
  const [twin] = await Promise.all([
    context.waitForEvent('page'),
    first.evaluate((path) => void open(path), BUILT_EDITOR),
  ]);
  await expectName(twin, 'A');
  await rename(twin, 'B');
  await expectAutosaves(first, ['A', 'B']);
  expect(await stored(first, 'files')).toHaveLength(2);

  const third = await openTab(context);
  await expectName(third, 'Untitled');
  await closeTab(twin, first);
  await third.reload();
  await expectName(third, 'B');

  await press(first, 'New scene');
  expect((await savedScene(first)).objects).toHaveLength(1);
  await press(first, 'Undo');
  expect(await save(first)).toBe(saved);
  await press(first, 'Redo');
  await expectAutosaves(first, ['A', 'B', 'Untitled']);
  await first.reload();
  await expectName(first, 'Untitled');
  await press(first, 'Recent scenes');
  const row = (name: string) => first.getByRole('listitem').filter({ has: first.getByText(name, { exact: true }) });
  expect(await row('B').innerText()).toContain('Open in another tab');
  await row('A').getByRole('button', { name: 'Restore' }).click();
  await expectName(first, 'A');
  expect(await save(first)).toBe(saved);

  await closeTab(third, first);
  await press(first, 'Recent scenes');
  for (const name of ['Delete', 'Delete for good']) await row('B').getByRole('button', { name }).click();
  await expectAutosaves(first, ['A']);
  expect(await stored(first, 'files')).toHaveLength(2);
  await press(first, 'Close');
  await first.getByRole('button', { name: /^Remove/ }).click();
  await expect.poll(() => stored(first, 'files')).toEqual([]);
  await press(first, 'Undo');
  expect(await save(first)).toBe(saved);
  await expect.poll(() => stored(first, 'files')).toHaveLength(2);
  await context.close();
});

test('an example outlasts a reload, but is a recent scene only once it is edited', async () => {
  const context = await openProfile();
  const page = await openTab(context);
  async function recent() {
    await press(page, 'Recent scenes');
    await page.locator('dialog ul').waitFor({ state: 'attached' });
    const names = await page.locator('dialog li strong').allInnerTexts();
    await press(page, 'Close');
    return names;
  }
  await chooseFromMenu(page, 'Examples', 'foliage');
  await expectName(page, 'Foliage');
  await page.getByRole('radio', { name: 'Hard' }).click();
  await expectAutosaves(page, ['Foliage']);
  await page.reload();
  await expectName(page, 'Foliage');
  expect(await recent()).toEqual([]);
  await press(page, 'New scene');
  await expectAutosaves(page, ['Untitled']);
  expect(await stored(page, 'files')).toEqual([]);

  await press(page, 'Undo');
  await page.getByRole('textbox', { name: 'Bias' }).fill('2');
  await press(page, 'New scene');
  await expectAutosaves(page, ['Foliage', 'Untitled']);
  expect(await recent()).toEqual(['Foliage']);

  // A thumbnail that is not an image's own data would be a request to somewhere.
  const record = (await stored(page, 'scenes')).find(({ name }) => name === 'Foliage');
  await stored(page, 'scenes', [{ ...record, name: 'Odd', thumbnail: '/elsewhere.png' }, 'odd']);
  await press(page, 'Recent scenes');
  await page.getByText('Odd').waitFor();
  expect(await page.locator('dialog img').count()).toBe(0);
  await context.close();
});

test('a newer autosave is kept for download, and a served file overwrites none', async () => {
  const context = await openProfile();
  const page = await openTab(context);
  await rename(page, 'Future');
  await expectAutosaves(page, ['Future']);
  const [record] = await stored(page, 'scenes');
  const id = await page.evaluate(() => sessionStorage.getItem('shadowlab-autosave')!);
  await stored(page, 'scenes', [{ ...record, json: record.json.replace('"version": 1', '"version": 2') }, id]);
  await page.reload();
  await page.getByText(/is kept as it is.*version 2/).waitFor();
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
  const rescued = JSON.parse(await readFile(await download.path(), 'utf8'));
  expect([rescued.version, Object.keys(rescued.assets).length]).toEqual([2, 1]);
  await rename(page, 'Next');
  await expectAutosaves(page, ['Future', 'Next']);

  const file = { format: 'shadowlab-scene', version: 1, name: 'Served' };
  await context.route('**/open.json', (route) => route.fulfill({ json: { name: 'a.json', url: './files/a.json' } }));
  await context.route('**/companions.json*', (route) => route.fulfill({ json: [] }));
  await context.route('**/files/a.json', (route) => route.fulfill({ json: file }));
  await page.goto(`${BUILT_EDITOR}?open`);
  await expectName(page, 'Served');
  await rename(page, 'Served, edited');
  await expectAutosaves(page, ['Future', 'Next', 'Served, edited']);
  await page.reload();
  await expectName(page, 'Served, edited');
  file.name = 'Changed on disk';
  await page.reload();
  await expectName(page, 'Changed on disk');
  await press(page, 'Restore');
  await expectName(page, 'Served, edited');
  await context.close();
});

test('a full or blocked store is reported, and the scene can still be saved', async () => {
  const context = await openProfile();
  const page = await openTab(context);
  const session = await context.newCDPSession(page);
  const { origin } = new URL(page.url());
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await rename(page, 'Full');
  await page.getByText('storage is full').waitFor();
  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await rename(page, 'Room again');
  await page.getByText('storage is full').waitFor({ state: 'detached' });

  const blocked = await openTab(context, BUILT_EDITOR, () => {
    indexedDB.open = () => {
      throw new DOMException('access denied', 'SecurityError');
    };
  });
  await blocked.getByText(/storage is blocked.*access denied/).waitFor();
  expect((await savedScene(blocked)).objects).toHaveLength(2);
  await context.close();
});

test('after a crash in the view the scene can be saved, and the view tried again', async () => {
  const page = await (await openProfile({ hasWebGL: true })).newPage();
  const body = `export function Viewport() { if (!window.mended) throw new Error('boom'); return 'Mended'; }`;
  await page.route('**/Viewport.tsx*', (route) => route.fulfill({ contentType: 'text/javascript', body }));
  await page.goto('/');
  await page.getByText('The cause: boom').waitFor();
  await readsEnd(page);
  expect((await savedScene(page)).objects).toHaveLength(2);
  await page.evaluate('window.mended = true');
  await press(page, 'Try again');
  await page.getByText('Mended').waitFor();
});
