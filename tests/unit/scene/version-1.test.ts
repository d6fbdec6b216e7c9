import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import published from '../../../public/scene.schema.json';
import { sceneJsonSchema } from '../../../scripts/scene-json-schema.ts';
import { listShippedFiles } from '../../../scripts/shipped-files.ts';
import { readLightmaps } from '../../../src/formats/lightmaps/read-lightmaps.ts';
import { bakeStatus } from '../../../src/scene/bake-fingerprint.ts';
import { parseScene } from '../../../src/scene/file/parse.ts';
import { decodeBase64 } from '../../../src/storage/base64.ts';
import { fixture, fixtureText } from '../../support/fixtures.ts';
import { fieldsOf, statedFields } from '../../support/schema-fields.ts';

const SAVED = [
  'v1/everything.json',
  'v1/sky.json',
  'v1/physical.json',
  'v1/studio.json',
  'v1/falloff.json',
  'v1/cloth.json',
  'v1/baked.json',
  'v1/release-2/everything.json',
];
const SPARSE = ['v1/bare', 'v1/sparse'];

const parse = (text: string) => parseScene(Buffer.from(text), 'scene.json');
const fields = fieldsOf(sceneJsonSchema());

// A later release may add fields, so a document has to contain what was frozen, and need not equal it.
describe('files of version 1', () => {
  test.each(SAVED)('%s keeps every value and file, without a warning', (path) => {
    const { assets, ...stated } = fixture(path);
    const { document, embedded, warnings } = parse(fixtureText(path));
    expect(document).toMatchObject(stated);
    expect(Object.fromEntries(embedded)).toEqual(assets);
    expect(warnings).toEqual([]);
  });

  test('the saved scenes state every field that there is', () => {
    const stated = new Set(SAVED.flatMap((path) => statedFields(fixture(path), fields)));
    expect([...fields.keys()].filter((path) => !stated.has(path))).toEqual(['.$schema']);
  });

  test('a bake is still current, and still lights its objects', async () => {
    const { document, embedded } = parse(fixtureText('v1/baked.json'));
    expect(bakeStatus(document)).toBe('current');
    const { uvs, direct, width, height } = await readLightmaps(decodeBase64(embedded.get(document.lightmaps!.src)!));
    expect([...uvs.keys()].toSorted()).toEqual(['box', 'ground']);
    // The middle of the ground's first triangle, which faces a white sun of intensity 1.
    const [u, v] = [0, 1].map((axis) => [0, 4, 8].reduce((sum, at) => sum + uvs.get('ground')![at + axis] / 3, 0));
    expect(direct[3 * (Math.floor(v * height) * width + Math.floor(u * width))]).toBeCloseTo(1, 1);
  });

  test.each(SPARSE)('%s gets the same defaults', (path) => {
    const { document, warnings } = parse(fixtureText(`${path}.json`));
    const opened = fixture(`${path}.opened.json`);
    // A light that states no cascades had one, and now takes as many as its scene needs.
    const lights = opened.lights.map((light: object) => ({ ...light, cascades: 'auto' }));
    expect(document).toMatchObject({ ...opened, lights });
    expect(warnings).toEqual([]);
  });

  test("release 2's bake, under an area light and a sky, is still current", () => {
    expect(bakeStatus(parse(fixtureText('v1/release-2/everything.json')).document)).toBe('current');
  });

  test('every file that a link can cite is still shipped', () => {
    expect(Object.keys(listShippedFiles())).toEqual(expect.arrayContaining(fixture('v1/release-2/shipped.json')));
  });

  test.each(['v1/limits.json', 'v1/release-2/limits.json'])(
    'no choice of %s has gone, and no range has narrowed',
    (file) => {
      const frozen = fixture(file);
      for (const [path, now] of fields) {
        if (!(path in frozen)) continue;
        const then = frozen[path];
        expect(now.enum ?? [], path).toEqual(expect.arrayContaining(then.enum ?? []));
        expect(now.minimum ?? -Infinity, path).toBeLessThanOrEqual(then.minimum ?? -Infinity);
        for (const most of ['maximum', 'maxItems']) {
          expect(now[most] ?? Infinity, path).toBeGreaterThanOrEqual(then[most] ?? Infinity);
        }
      }
      expect(Object.keys(frozen).filter((path) => !fields.has(path))).toEqual([]);
    },
  );
});

describe('the JSON Schema', () => {
  const accepts = new Ajv({ strict: true }).compile(published);
  const bare = fixture('v1/bare.json');

  test('is current: `node scripts/make-schema.js` writes it', () => {
    expect(published).toEqual(sceneJsonSchema());
  });

  test.each([
    ...[...SAVED, ...SPARSE.map((path) => `${path}.json`)].map((path) => `tests/fixtures/${path}`),
    ...readdirSync('public/examples').map((folder) => `public/examples/${folder}/scene.json`),
  ])('accepts %s', (path) => {
    accepts(JSON.parse(readFileSync(path, 'utf8')));
    expect(accepts.errors).toBeNull();
  });

  test.each([
    { version: 2 },
    { background: 'red' },
    { camera: { position: [1, 2] } },
    { objects: [{ geometry: { type: 'model' } }] },
    { objects: [{ parts: { wall: { opacity: 2 } } }] },
    { lights: [{ cascades: 1.5 }] },
    { assets: { 'a.obj': 1 } },
  ])('refuses %j, as the validator does', (fault) => {
    expect(accepts({ ...bare, ...fault })).toBe(false);
    expect(() => parse(JSON.stringify({ ...bare, ...fault }))).toThrow('scene.json: ');
  });

  test('can be named by a scene, and both take a colour in capitals', () => {
    const scene = { $schema: './scene.schema.json', ...bare, background: '#FFAA00' };
    expect(accepts(scene)).toBe(true);
    expect(parse(JSON.stringify(scene))).toMatchObject({ document: { background: '#ffaa00' }, warnings: [] });
  });
});
