import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLightmaps } from '../../../src/formats/lightmaps/read-lightmaps.ts';
import { writeLightmaps } from '../../../src/formats/lightmaps/write-lightmaps.ts';
import type { Lightmaps } from '../../../src/model/lightmaps.ts';
import { AssetStore } from '../../../src/storage/assets.ts';
import { TINY_LIGHTMAPS } from '../../support/lightmaps.ts';

const RUNS = { seed: 15, numRuns: 40 };

const exactly = (length: number) => ({ minLength: length, maxLength: length });
const light = (places: number) => fc.float32Array({ ...exactly(3 * places), min: 0, max: 2 ** 100, noNaN: true });
const byId = <Value>(value: fc.Arbitrary<Value>) =>
  fc.array(fc.tuple(fc.string({ unit: 'grapheme' }), value), { maxLength: 3 }).map((entries) => new Map(entries));
const baked = (places: number, colorsEach: number) => ({
  indirect: light(places * colorsEach),
  skyVisibility: fc.uint8Array(exactly(places)),
  shadowMasks: byId(fc.uint8Array(exactly(3 * places))),
});
const small = fc.integer({ min: 1, max: 3 });
const vector = fc.tuple(fc.integer(), fc.integer(), fc.integer());
const anyLightmaps: fc.Arbitrary<Lightmaps> = fc.tuple(small, small, small).chain(([width, height, depth]) =>
  fc.record({
    width: fc.constant(width),
    height: fc.constant(height),
    texelsPerUnit: fc.double({ min: 1e-9, max: 1e9, noNaN: true }),
    direct: light(width * height),
    ...baked(width * height, 1),
    uvs: byId(fc.nat(3).chain((count) => fc.float32Array({ ...exactly(12 * count), min: 0, max: 1, noNaN: true }))),
    probes: fc.record({
      origin: vector,
      spacing: vector,
      counts: fc.constant([2, 1, depth] as const),
      ...baked(2 * depth, 6),
    }),
  }),
);

function expectNear(read: Float32Array, given: Float32Array, relative: number, absolute: number) {
  expect(read).toHaveLength(given.length);
  expect([...given].filter((value, at) => !(Math.abs(read[at] - value) <= relative * value + absolute))).toEqual([]);
}

const exactPart = ({ direct: _d, indirect: _i, uvs, probes: { indirect: _p, ...probes }, ...rest }: Lightmaps) => ({
  ...rest,
  probes,
  ids: [...uvs.keys()],
});
const bytesOf = async (lightmaps: Lightmaps) => Buffer.from(await (await writeLightmaps(lightmaps)).arrayBuffer());
const open = (bytes: Uint8Array) =>
  new AssetStore().addLightmaps({ name: 'room.bin', blob: new Blob([bytes.slice()]) });

test('light comes back within 0.2%, UVs within half a step, and all else exactly', () =>
  fc.assert(
    fc.asyncProperty(anyLightmaps, async (given) => {
      const read = await readLightmaps(await writeLightmaps(given));
      expect(exactPart(read)).toEqual(exactPart(given));
      expectNear(read.direct, given.direct, 0.002, 1e-38);
      expectNear(read.indirect, given.indirect, 0.002, 1e-38);
      expectNear(read.probes.indirect, given.probes.indirect, 0.002, 1e-38);
      for (const [id, uvs] of given.uvs) expectNear(read.uvs.get(id)!, uvs, 0, 0.51 / 65535);
    }),
    RUNS,
  ));

test('light that is negative or not finite is stored as a finite amount', async () => {
  const direct = Float32Array.of(-1, NaN, Infinity, 1, 1, 1);
  const read = await readLightmaps(await writeLightmaps({ ...TINY_LIGHTMAPS, direct }));
  expect([...read.direct]).toEqual([0, 0, expect.toSatisfy(Number.isFinite), 1, 1, 1]);
});

test('a file that is cut anywhere is refused by name', async () => {
  const bytes = await bytesOf(TINY_LIGHTMAPS);
  for (let length = 0; length < bytes.length; length++) {
    await expect(open(bytes.subarray(0, length))).rejects.toThrow(/^room\.bin: (not a Shadowlab|.* cut short)/);
  }
});

test.each([
  [{ width: 2 }, 'not of the size that the header states'],
  [{ height: 1 }, 'not of the size that the header states'],
  [{ width: 2048, height: 2048 }, 'cut short'],
  [{ width: 4096 }, 'width'],
  [{ probes: { ...TINY_LIGHTMAPS.probes, counts: [1e6, 1e6, 1e6] as const } }, 'more than 512 MB'],
])('a header that misstates its data is refused: %#', async (changes, cause) => {
  await expect(open(await bytesOf({ ...TINY_LIGHTMAPS, ...changes }))).rejects.toThrow(cause);
});

test('altered data and a later version are refused', async () => {
  const bytes = await bytesOf(TINY_LIGHTMAPS);
  const later = Buffer.from(bytes.toString('latin1').replace('"version":1', '"version":2'), 'latin1');
  await expect(open(later)).rejects.toThrow('later release');
  bytes[bytes.length - 8] ^= 0x10;
  await expect(open(bytes)).rejects.toThrow('room.bin: the lightmaps are damaged');
});
