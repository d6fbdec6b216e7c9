import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTga } from '../../../src/formats/image/read-tga.ts';
import { sniffImage } from '../../../src/formats/image/sniff-image.ts';
import { paintPng, tgaFile } from '../../support/images.ts';
import { SEEDED } from '../scene/arbitraries.ts';

const [RED, GREEN, BLUE, WHITE] = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255]]; // prettier-ignore
const opaque = (...colors: number[][]) => colors.flatMap((color) => [...color, 255]);
const stored = (...colors: number[][]) => colors.flatMap((color) => color.toReversed());
const RUNS = tgaFile({ type: 10 }, [0x82, ...stored(RED), 0, ...stored(BLUE)]);

test.for<[string, Buffer, number[]]>([
  ['from the bottom left', tgaFile({}, stored(RED, GREEN, BLUE, WHITE)), opaque(BLUE, WHITE, RED, GREEN)],
  ['from the bottom right', tgaFile({ flags: 16 }, stored(RED, GREEN, BLUE, WHITE)), opaque(WHITE, BLUE, GREEN, RED)],
  ['from the top left', tgaFile({ flags: 32 }, stored(RED, GREEN, BLUE, WHITE)), opaque(RED, GREEN, BLUE, WHITE)],
  ['from the top right', tgaFile({ flags: 48 }, stored(RED, GREEN, BLUE, WHITE)), opaque(GREEN, RED, WHITE, BLUE)],
  ['with a run over the end of a row', RUNS, opaque(RED, BLUE, RED, RED)],
  ['in 16 bits', tgaFile({ type: 10, bits: 16 }, [0x83, 0xe0, 0x03]), opaque(GREEN, GREEN, GREEN, GREEN)],
  ['in grey', tgaFile({ type: 11, bits: 8 }, [0x83, 255]), opaque(WHITE, WHITE, WHITE, WHITE)],
  ['with alpha', tgaFile({ type: 10, bits: 32 }, [0x83, 1, 2, 3, 4]), [1, 2, 3, 4].flatMap(() => [3, 2, 1, 4])],
  ['with an unused fourth byte', tgaFile({ type: 10, bits: 32 }, [0x83, 0, 0, 255, 0]), opaque(RED, RED, RED, RED)],
  [
    'with a palette',
    tgaFile({ type: 1, bits: 8, colors: 2 }, [...stored(RED, BLUE), 0, 1, 1, 1]),
    opaque(BLUE, BLUE, RED, BLUE),
  ],
])('a TGA file %s', ([, file, pixels]) => {
  expect(sniffImage(file)).toEqual({ type: 'tga', width: 2, height: 2 });
  expect([...readTga(file).data]).toEqual(pixels);
});

test('a TGA file that is cut short is refused', () => {
  for (let end = 18; end < RUNS.length; end++) expect(() => readTga(RUNS.subarray(0, end))).toThrow('ends before');
});

test('a damaged header gives a size or nothing, and text is no image', () => {
  const jpeg = Buffer.from('ffd8ffe100040000ffc2000b080003000501', 'hex');
  expect(sniffImage(jpeg)).toEqual({ type: 'jpeg', width: 5, height: 3 });
  expect(sniffImage(Buffer.from('BMW parts list, with prices and part numbers'))).toBeUndefined();
  const file = fc.constantFrom(
    jpeg,
    RUNS,
    paintPng(() => [0, 0, 0], 2),
  );
  const property = fc.property(file, fc.nat(30), fc.nat(255), fc.nat(40), (bytes, at, value, length) => {
    const damaged = Uint8Array.from(bytes.subarray(0, length), (byte, index) => (index === at ? value : byte));
    const { width = 1, height = 1 } = sniffImage(damaged) ?? {};
    expect(width * height).toBeGreaterThan(0);
  });
  fc.assert(property, SEEDED);
});
