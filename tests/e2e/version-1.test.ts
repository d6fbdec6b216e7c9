import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { BUILT_EDITOR } from '../support/built-editor.ts';
import { fixture, fixtureText } from '../support/fixtures.ts';
import { openPage } from '../support/page.ts';
import { denyWebGL, drop, savedScene } from './editor.ts';

const everything = fixture('v1/everything.json');

/** Without WebGL, since tracing the scene takes long and opening it does not need that. */
async function goToEditor(page: Page) {
  await page.addInitScript(denyWebGL);
  await page.goto(BUILT_EDITOR);
  await page.getByText('Shadowlab needs WebGL 2').waitFor();
}

const expectName = (page: Page, name: string) =>
  expect.poll(() => page.getByLabel('Scene name').inputValue()).toBe(name);

async function expectWhole(page: Page, scene = everything) {
  await expectName(page, scene.name);
  const saved = await savedScene(page);
  expect(saved).toMatchObject(scene);
  expect(saved.assets).toEqual(scene.assets);
  expect(await page.locator('.notice:is([data-level=warning], [data-level=error])').allInnerTexts()).toEqual([]);
}

test('a scene that version 1 saved opens whole, with its models read', async () => {
  const page = await openPage();
  await goToEditor(page);
  await drop(page, { 'everything.json': fixtureText('v1/everything.json') }, 'main');
  await expectWhole(page);
  await page.getByRole('treeitem', { name: 'Hut' }).click();
  await page.getByText('hut · 12 triangles').waitFor();
  await page.getByRole('treeitem', { name: 'Puppet' }).click();
  await page.getByText('puppet · 4 triangles').waitFor();
});

async function openOnDatabase(database) {
  const page = await openPage();
  await page.evaluate(({ name, version, scenes, files }) => {
    const opening = indexedDB.open(name, version);
    opening.addEventListener('upgradeneeded', () => {
      const [sceneStore, fileStore] = ['scenes', 'files'].map((store) => opening.result.createObjectStore(store));
      for (const id in scenes) sceneStore.put(scenes[id], id);
      for (const hash in files) {
        const bytes = Uint8Array.from(atob(files[hash].base64), (letter) => letter.charCodeAt(0));
        fileStore.put(new Blob([bytes], { type: files[hash].type }), hash);
      }
    });
    return new Promise((done) => opening.addEventListener('success', () => done(opening.result.close())));
  }, database);
  await goToEditor(page);
  return page;
}

test('the autosaves that release 1 left in the browser come back whole', async () => {
  const database = fixture('v1/autosave.json');
  const page = await openOnDatabase(database);
  await expectWhole(page);

  const served = Object.values<{ name: string; json: string }>(database.scenes).find((record) => 'origin' in record)!;
  await page.getByRole('button', { name: 'Recent scenes' }).click();
  await page.getByRole('listitem').filter({ hasText: served.name }).getByRole('button', { name: 'Restore' }).click();
  await expectName(page, served.name);
  expect(await savedScene(page)).toMatchObject(JSON.parse(served.json));
});

test('those of release 2 do too, with a thumbnail, and without the scene that was only looked at', async () => {
  const database = fixture('v1/release-2/autosave.json');
  const { thumbnail } = Object.values<{ thumbnail: string }>(database.scenes).find((record) => 'thumbnail' in record)!;
  const page = await openOnDatabase(database);
  await page.getByRole('button', { name: 'Recent scenes' }).click();
  expect(await page.locator('dialog li img').getAttribute('src')).toBe(thumbnail);
  expect(await page.locator('dialog li').count()).toBe(1);
  await page.getByRole('button', { name: 'Restore' }).click();
  await expectWhole(page, fixture('v1/release-2/everything.json'));
});
