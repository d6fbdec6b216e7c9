import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { helpText, type Caption } from '../../src/panels/help/caption.ts';
import * as captions from '../../src/panels/help/captions.ts';
import { MAPS } from '../../src/panels/help/maps.ts';
import * as numbers from '../../src/panels/help/numbers.ts';
import { formatNumber } from '../../src/panels/inputs/format-number.ts';
import { createCamera, widened } from '../../src/render/camera.ts';
import { emptyStage } from '../../src/scene/edits/stage.ts';

test('every setting has a line of help of its own', () => {
  const all = Object.values({ ...captions, ...numbers, MAPS }).flatMap((table) => Object.values<Caption>(table));
  for (const caption of all) expect(helpText(caption), caption.label).toMatch(/^[A-Z].{15,135}\.$/);
  expect(new Set(all.map(({ help }) => help)).size).toBe(all.length);
});

test('a number of any size is short, and keeps three digits', () => {
  const shown = [0, 0.0004, -0.000123, 1e-7, 2.5, 123.456, 1234567, 1.5e9].map(formatNumber);
  expect(shown).toEqual(['0', '0.0004', '-0.000123', '1e-7', '2.5', '123.5', '1234567', '1.5e9']);
  const digits = fc.double({ min: 1, max: 10, noNaN: true });
  fc.assert(
    fc.property(digits, fc.integer({ min: -99, max: 98 }), fc.constantFrom(1, -1), (leading, power, sign) => {
      const value = sign * leading * 10 ** power;
      expect(Math.abs(Number(formatNumber(value)) / value - 1)).toBeLessThanOrEqual(0.005);
      expect(formatNumber(value).length).toBeLessThanOrEqual(9);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each(['perspective', 'orthographic'] as const)('a narrow %s view keeps the width of a wide one', (projection) => {
  const camera = { ...emptyStage().camera, projection };
  const corner = new Vector3(1, 1, 0.5).unproject(createCamera(camera, 1.5));
  const { x, y } = corner.project(createCamera(widened(camera, 0.5, 1.5), 0.5));
  expect([x, y]).toEqual([expect.closeTo(1), expect.closeTo(1 / 3)]);
  expect(widened(camera, 2, 1.5)).toBe(camera);
});
