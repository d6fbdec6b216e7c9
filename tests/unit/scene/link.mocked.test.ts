import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { listShippedFiles } from '../../../scripts/shipped-files.ts';
import { bakeStatus } from '../../../src/scene/bake-fingerprint.ts';
import { sampleScene } from '../../../src/scene/edits/stage.ts';
import { citedSources } from '../../../src/scene/file/sources.ts';
import { createScene, type SceneDocument } from '../../../src/scene/schema.ts';
import { EXAMPLES } from '../../../src/state/examples.ts';
import { AssetStore } from '../../../src/storage/assets.ts';
import { MAX_UNPACKED_BYTES, packFragment, unpackFragment } from '../../../src/storage/link/fragment.ts';
import { openLink, writeLink } from '../../../src/storage/link/scene-link.ts';
import { loadSources, openFile } from '../../../src/storage/open-file.ts';
import { fixture, fixtureText } from '../../support/fixtures.ts';
import { edit, SEEDED } from './arbitraries.ts';

// Node has no web workers, so the same readers run in place.
vi.mock('../../../src/formats/load-model.ts', async () => {
  const { readModel } = await import('../../../src/formats/read-model.ts');
  const { sourceOf } = await import('../../../src/formats/file-set.ts');
  return { loadModel: ({ name, blob, companions }) => readModel(sourceOf(name, blob), companions) };
});

const SHIPPED = listShippedFiles();
const FROZEN = fixtureText('v1/link.txt').trim();
const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';

const fromPublic = async (path: string) => ({ name: path, blob: new Blob([readFileSync(`public/${path}`)]) });
const open = (fragment: string, shipped = SHIPPED) => openLink(fragment, shipped, fromPublic);
const unpacked = async (fragment: string) => (await unpackFragment(fragment)).text();
/** As the manual describes it, with none of the editor's code. */
const fragmentOf = (text: string | Buffer) => `#scene=1.${gzipSync(text).toString('base64url')}.end`;
const linkTo = (fields: object) => fragmentOf(JSON.stringify({ format: 'shadowlab-scene', version: 1, ...fields }));
const model = (src: string) => ({ geometry: { type: 'model' as const, src } });

async function written(document: SceneDocument, assets: AssetStore) {
  const link = await writeLink(document, assets, SHIPPED);
  if ('tooLarge' in link) throw new Error('too large');
  return link.fragment;
}

test('whatever edits make comes back from its link, with the files that it carries', async () => {
  const assets = new AssetStore();
  const locate = async (name: string) => ({ name, blob: new Blob([TRIANGLE]) });
  await fc.assert(
    fc.asyncProperty(fc.array(edit), async (edits) => {
      const edited = edits.reduce((scene, change) => change(scene), sampleScene());
      fc.pre(!edited.environment?.src);
      const { document } = await loadSources(edited, locate, { assets });
      const fragment = await written(document, assets);
      expect(fragment).toMatch(/^#scene=1\.[\w-]+\.end$/);
      const opened = await open(fragment);
      expect(opened.document).toEqual(document);
      for (const src of citedSources(document)) expect(await opened.assets.files(src)[0].blob.text()).toBe(TRIANGLE);
    }),
    SEEDED,
  );
});

test.each(Object.keys(EXAMPLES))('the example %s fits in a link, and keeps its bake', async (folder) => {
  const locate = (src: string) => fromPublic(`examples/${folder}/${src}`);
  const { document, assets } = await openFile(await locate('scene.json'), locate);
  const fragment = await written(document, assets);
  expect(JSON.parse(gunzipSync(Buffer.from(fragment.split('.')[1], 'base64url')).toString()).assets).toEqual({});
  const opened = await open(fragment);
  expect([opened.document, opened.warnings]).toEqual([document, []]);
  if (!document.lightmaps) return;
  expect(bakeStatus(opened.document)).toBe('current');
  const later = await open(fragment, Object.fromEntries(Object.keys(SHIPPED).map((path) => [path, 0])));
  expect(later.document.lightmaps).toBeUndefined();
  expect(later.warnings).toEqual([expect.stringMatching(/another release’s .*lightmaps\.bin.*Bake it again/)]);
});

test('a link of version 1 keeps every value', async () => {
  const { document } = await open(FROZEN);
  expect(document).toMatchObject(fixture('v1/link.opened.json'));
  expect(citedSources(document).map((src) => src.split('/').at(-1))).toEqual(['sample.obj', 'sail.obj']);
});

test('a scene too large for a link names the files to blame, the largest first', async () => {
  const assets = new AssetStore();
  const add = (name: string, padding: string) => assets.addModel({ name, blob: new Blob([TRIANGLE, '#', padding]) });
  const small = await add('small.obj', '');
  // One does not shrink, and the other is too large once unpacked.
  for (const padding of [randomBytes(40_000).toString('hex'), ' '.repeat(0.8 * MAX_UNPACKED_BYTES)]) {
    const large = await add('sample.obj', padding);
    const link = await writeLink(createScene({ objects: [small, large].map(model) }), assets, SHIPPED);
    expect(link).toMatchObject({ tooLarge: [{ path: large }, { path: small }] });
  }
});

const wrapped = (joint: string) => (link: string) => link.replace(/.{70}/g, `$&${joint}`);

test.each(
  Object.entries({
    'ends a sentence': (link: string) => `${link}).`,
    'is in angle brackets': (link: string) => `${link}>`,
    'has a tracker after it': (link: string) => `${link}?utm_source=chat&id=1`,
    'runs into the next word': (link: string) => `${link}Regards`,
    'has lost its last letters': (link: string) => link.slice(0, -4),
    'is wrapped': wrapped(' '),
    'is wrapped and quoted': wrapped('%0D%0A> > '),
    'is quoted-printable': (link: string) => wrapped('= ')(link.replace('=', '=3D')),
    'has invisible breaks': wrapped('\u200b\u00ad'),
    'is escaped for Markdown': (link: string) => link.replace(/[_.-]/g, '\\$&'),
    'is escaped twice': (link: string) => link.replace(/[=_.-]/g, (sign) => `%25${sign.charCodeAt(0).toString(16)}`),
  }),
)('a link that %s still opens', async (_, mangle) => {
  expect(await unpacked(new URL(mangle(FROZEN), 'http://localhost').hash)).toBe(await unpacked(FROZEN));
});

test('a link that is cut anywhere in its data says so', async () => {
  const last = FROZEN.length - '.end'.length - 1;
  const check = async (length: number) => {
    await expect(open(FROZEN.slice(0, length))).rejects.toThrow('The link: it is cut short');
  };
  for (const length of [6, 7, 8, 9, 10, last - 1, last]) await check(length);
  await fc.assert(fc.asyncProperty(fc.integer({ min: 6, max: last }), check), SEEDED);
});

test('a damaged link says so, and never gives another scene', async () => {
  const whole = await unpacked(FROZEN);
  const place = fc.integer({ min: '#scene=1.'.length, max: FROZEN.length - 20 });
  await fc.assert(
    fc.asyncProperty(place, fc.nat(8), fc.string({ maxLength: 4 }), async (at, lost, gained) => {
      const outcome = await unpacked(FROZEN.slice(0, at) + gained + FROZEN.slice(at + lost)).catch(String);
      if (outcome !== whole) expect(outcome).toContain('it was changed on its way');
    }),
    SEEDED,
  );
  await expect(open(FROZEN.toLowerCase())).rejects.toThrow('it was changed on its way');
});

test('a link is validated like a file, and a later version asks for an update', async () => {
  await expect(open(linkTo({ camera: { fov: 'wide' } }))).rejects.toThrow(/^The link: camera\.fov: .*‘wide’/);
  await expect(open(fragmentOf('[]'))).rejects.toThrow('The link: not a Shadowlab scene');
  await expect(open(FROZEN.replace('=1.', '=2.'))).rejects.toThrow('version 2; update Shadowlab');
  await expect(open(linkTo({ objects: Array(2001).fill({}) }))).rejects.toThrow('limit of 2000 objects');
  expect((await open(linkTo({ nmae: 'a' }))).warnings).toEqual([expect.stringContaining('did you mean name?')]);
});

test('unpacking stops at the limit', async () => {
  const ofSize = (size: number) => packFragment(new Blob([new Uint8Array(size)]));
  expect((await unpackFragment(await ofSize(MAX_UNPACKED_BYTES))).size).toBe(MAX_UNPACKED_BYTES);
  await expect(open(await ofSize(MAX_UNPACKED_BYTES + 1))).rejects.toThrow('more than the limit of 2 MB');
  // Unpacked to its end, it would be found to be cut.
  await expect(open((await ofSize(10 * MAX_UNPACKED_BYTES)).slice(0, -100))).rejects.toThrow('more than the limit');
});

test('a link can have nothing fetched but the shipped files', async () => {
  const paths = ['https://example.invalid/a.obj', '//example.invalid/a.obj', '/models/sample.obj', 'open.json'];
  paths.push('files/?src=a.obj', 'models/../models/sample.obj', 'models/sample.obj?a', 'constructor', '__proto__');
  const locate = vi.fn(fromPublic);
  for (const src of ['models/sample.obj', ...paths, ...paths.map((path) => `shipped/0/${path}`)]) {
    for (const fields of [
      { objects: [model(src)] },
      { objects: [{ material: { colorMap: { src } } }] },
      { environment: { src } },
      { lightmaps: { src, fingerprint: '' } },
    ]) {
      await expect(openLink(linkTo(fields), SHIPPED, locate)).rejects.toThrow('neither inside the link nor');
    }
  }
  expect(locate).not.toHaveBeenCalled();
});
