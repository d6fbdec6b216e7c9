import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bakeStatus } from '../../../src/scene/bake-fingerprint.ts';
import { parseScene } from '../../../src/scene/file/parse.ts';
import { citedSources, renameSources } from '../../../src/scene/file/sources.ts';
import { sampleScene } from '../../../src/scene/edits/stage.ts';
import { EXAMPLES, thumbnailOfExample } from '../../../src/state/examples.ts';

const read = (folder: string) => parseScene(readFileSync(`public/examples/${folder}/scene.json`), folder);

test('the menu lists every example, and each is a sound scene that uses all of its files', () => {
  expect(Object.keys(EXAMPLES).toSorted()).toEqual(readdirSync('public/examples'));
  for (const folder of Object.keys(EXAMPLES)) {
    const { document, warnings } = read(folder);
    const own = citedSources(document).filter((src) => !src.startsWith('../'));
    expect(warnings).toEqual([]);
    expect(readFileSync(`public/${thumbnailOfExample(folder)}`).toString('latin1', 8, 12)).toBe('WEBP');
    expect(bakeStatus(document)).not.toBe('outdated');
    expect([...own, 'scene.json'].toSorted()).toEqual(readdirSync(`public/examples/${folder}`));
  }
});

test('the default example is the first screen', () => {
  const document = renameSources(read('default').document, new Map([['../../models/sample.obj', 'models/sample.obj']]));
  expect({ ...document, name: 'Untitled' }).toEqual(sampleScene());
});
