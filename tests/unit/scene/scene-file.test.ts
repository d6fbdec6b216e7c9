import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScene } from '../../../src/scene/parse.ts';
import { citedSources } from '../../../src/scene/sources.ts';
import { sampleScene } from '../../../src/scene/stage.ts';
import { decodeBase64, encodeBase64 } from '../../../src/storage/base64.ts';
import { saveScene } from '../../../src/storage/save-scene.ts';
import { edit, SEEDED } from './arbitraries.ts';

const bytesOf = async (blob: Blob) => Buffer.from(await blob.arrayBuffer());
const parseText = (text: string) => parseScene(Buffer.from(text), 'a.json');
const parse = (fields: object) => parseText(JSON.stringify({ format: 'shadowlab-scene', version: 1, ...fields }));

test('whatever edits make is read back as it was saved, files included', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(edit), fc.uint8Array(), async (edits, content) => {
      const document = edits.reduce((scene, change) => change(scene), sampleScene());
      const assets = { blob: (src: string) => new Blob([src, content]) };
      const saved = await saveScene(document, assets);
      expect(saved.name).toMatch(/^[^./\\][^/\\]*\.json$/);
      const read = parseScene(await bytesOf(saved.blob), saved.name);
      expect(read.document).toEqual(document);
      expect(read.warnings).toEqual([]);
      expect([...read.embedded.keys()]).toEqual(citedSources(document));
      for (const [src, text] of read.embedded) {
        expect(await bytesOf(decodeBase64(text))).toEqual(await bytesOf(assets.blob(src)));
      }
    }),
    SEEDED,
  );
});

test('base64 agrees with Node across chunk boundaries', async () => {
  const bytes = Buffer.from(Uint8Array.from({ length: 2_000_003 }, (_, index) => index % 251));
  const text = await (await encodeBase64(new Blob([bytes]))).text();
  expect(text === bytes.toString('base64')).toBe(true);
  expect((await bytesOf(decodeBase64(text))).equals(bytes)).toBe(true);
});

test('ids are made where they are missing or repeated', () => {
  const { objects, lights } = parse({ objects: [{}, { id: 'object-1' }, { id: 'a' }], lights: [{ id: 'a' }] }).document;
  expect([...objects, ...lights].map(({ id }) => id)).toEqual(['object-2', 'object-1', 'a', 'light-1']);
});

test.each([0.001, 1, 1000])('a light with only a position reaches its target, at scale %d', (scale) => {
  const [light] = parse({ lights: [{ position: [0, 8 * scale, 0], outerAngle: 20 }] }).document.lights;
  expect(1 - (8 * scale) / light.range).toBeGreaterThan(0.8);
  expect(light.radius / scale).toBeCloseTo(0.3);
  expect(light.innerAngle).toBe(15);
});

test.each([
  [{ lights: [{ radius: -1 }] }, /^a\.json: lights\[0\]\.radius: .*>=0/],
  [{ lights: [{ innerAngle: 50, outerAngle: 20 }] }, /lights\[0\]\.innerAngle: must not be wider/],
  [{ lights: Array.from({ length: 11 }, () => ({})) }, /at most 10 lights/],
  [{ objects: [{ scale: 2 }] }, /objects\[0\]\.scale: expected three numbers/],
  [{ objects: [{ geometry: { type: 'model' } }] }, /objects\[0\]\.geometry\.src/],
  [{ background: 'red' }, /background: expected a colour/],
  [{ shadows: { algorithm: 'soft' } }, /shadows\.algorithm: .*"pcss"/],
  [{ camera: { position: [1, 1, 1], target: [1, 1, 1] } }, /camera\.target: must differ/],
  [{ version: 2 }, /version 2; update Shadowlab/],
  [{ format: 'other' }, /not a Shadowlab scene/],
])('%j is refused with its cause', (fields, message) => {
  expect(() => parse(fields)).toThrow(message);
});

test('broken JSON is refused, and a misspelt field is named', () => {
  expect(() => parseText('{ "format": ')).toThrow(/^a\.json: not valid JSON/);
  expect(parse({ lights: [{ raduis: 1 }] }).warnings).toEqual([expect.stringContaining('lights[0].raduis')]);
});
