import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { ALGORITHM_NAMES, ALGORITHMS } from '../../src/scene/algorithms.ts';
import { withBuiltCommand } from '../cli/built-command.ts';
import { firstFrame, picture } from '../e2e/editor.ts';
import { countDifferences } from '../render/geometry.ts';
import { CONTENT_TYPES } from '../support/built-editor.ts';
import { openPage, type TestPage } from '../support/page.ts';
import type { Picture } from '../support/png.ts';

const ON_DEMAND = [
  ['Tracing', 'traced-picture', 'shape.worker'],
  ['SceneStudy', 'charts'],
  ['ClothView', 'cloth.worker'],
  ['read-gltf', 'read-stl', 'read-ply', 'read-zip', 'read-tga'],
].flat();

const { folder } = withBuiltCommand({});
let page: TestPage;

test('from a sub-path of a static host, the first screen takes under 750 kB of gzipped script', async () => {
  const served = new Set<string>();
  const server = createServer(({ url }, response) => {
    const file = join(folder, url!);
    served.add(file);
    readFile(file).then(
      (bytes) => response.writeHead(200, { 'content-type': CONTENT_TYPES[extname(file)] ?? 'text/plain' }).end(bytes),
      () => response.writeHead(404).end(),
    );
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/dist/editor/index.html`;
  page = await openPage(address, { viewport: { width: 320, height: 440 } });
  await firstFrame(page);
  await page.getByText('Sample · ').waitFor({ state: 'attached' });
  await page.getByRole('progressbar', { name: 'Converging' }).waitFor();
  expect(page.errors).toEqual([]);

  const scripts = [...served].filter((file) => file.endsWith('.js'));
  const partsAmong = (files: string[], parts: string[]) =>
    parts.filter((part) => files.some((file) => basename(file).startsWith(`${part}-`)));
  expect(partsAmong(readdirSync(join(folder, 'dist/editor/assets')), ON_DEMAND)).toEqual(ON_DEMAND);
  expect(partsAmong(scripts, ['model.worker', ...ON_DEMAND])).toEqual(['model.worker']);
  expect(scripts.length).toBeLessThan(15);
  const bytes = scripts.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  console.info(`First screen: ${Math.round(bytes / 1000)} kB of gzipped script`);
  expect(bytes).toBeLessThan(750_000);
});

test('on the first screen each of the five filters and the point light gives a picture of its own', async () => {
  const seen: Picture[] = [];
  for (const name of [...ALGORITHM_NAMES.slice(0, 5).map((each) => ALGORITHMS[each].label), 'Point']) {
    await page.getByRole('radio', { name, exact: true }).check();
    const next = await picture(page);
    for (const earlier of seen) expect(countDifferences(next, earlier, 4), name).toBeGreaterThan(100);
    seen.push(next);
  }
  expect(page.errors).toEqual([]);
});
