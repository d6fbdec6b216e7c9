import fc from 'fast-check';
import { expect, test } from 'vitest';
import { surfaceArea } from '../../../src/formats/mesh/surface-area.ts';
import { atCorners, CUBE, damaged, measure, read } from '../../support/obj.ts';

const RUNS = { seed: 20_261, numRuns: 300 };
const RICH =
  `# é\\\r\ng Дуб \\\n ы\rvt 0.5 1e-1\r\nvn 0 1 0\nf 1/1/1 2/1/1 \\ \r\n 3/1/1\ns 2\n` +
  `${CUBE}\r\nf 1 2 99\r\n\r\nf 1\n`;

test('a number reads as JavaScript reads it', async () => {
  const numbers = fc.double({ min: -1e15, max: 1e15, noNaN: true });
  const property = fc.asyncProperty(
    numbers,
    fc.constantFrom('toFixed', 'toExponential'),
    fc.nat(30),
    async (x, form, digits) => {
      const text = x[form](digits);
      const { bounds } = await read(`v ${text} 0 0\nv ${text} 1 0\nv ${text} 0 1\nf 1 2 3`);
      expect(Math.abs(bounds[0][0] - Number(text))).toBeLessThanOrEqual(Math.abs(x) * 1e-15 + 1e-280);
    },
  );
  await fc.assert(property, RUNS);
});

test('chunks may end anywhere', async () => {
  const whole = await read(RICH);
  expect(whole.warnings.map((warning) => parseInt(warning.slice('line '.length)))).toEqual([25, 23]);
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
  const property = fc.asyncProperty(sizes, fc.constantFrom('utf8', 'utf16le'), async (chunkSizes, encoding) => {
    expect(await read(Buffer.from(`\ufeff${RICH}`, encoding), chunkSizes)).toEqual(whole);
  });
  await fc.assert(property, RUNS);
});

test('a concave polygon in any plane keeps its area and its facing', async () => {
  const angle = fc.integer({ min: 0, max: 359 }).map((degrees) => (degrees * Math.PI) / 180);
  const star = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 4, maxLength: 40, size: 'max' });
  const property = fc.asyncProperty(star, angle, angle, async (radii, tilt, turn) => {
    const place = (x: number, y: number, z: number) => {
      const depth = y * Math.sin(tilt) + z * Math.cos(tilt);
      const height = y * Math.cos(tilt) - z * Math.sin(tilt);
      return [x * Math.cos(turn) + depth * Math.sin(turn), height, depth * Math.cos(turn) - x * Math.sin(turn)];
    };
    const step = (2 * Math.PI) / radii.length;
    const vertices = radii.map((r, i) => `v ${place(r * Math.cos(i * step), r * Math.sin(i * step), 5).join(' ')}\n`);
    const text = `${vertices.join('')}f ${radii.map((_, i) => i + 1).join(' ')}`;
    const model = await read(text);
    const area = radii.reduce((sum, r, i) => sum + (r * radii.at(i - 1)! * Math.sin(step)) / 2, 0);
    expect(surfaceArea(model) / area).toBeCloseTo(1, 4);
    expect((await measure(text)).area / area).toBeCloseTo(1, 9);
    expect(atCorners(model, 'normals')).toContainEqual(place(0, 0, 1).map((v) => expect.closeTo(v, 4)));
    expect(atCorners(model, 'normals')).not.toContainEqual(place(0, 0, -1).map((v) => expect.closeTo(v, 1)));
  });
  await fc.assert(property, RUNS);
});

test('a damaged file gives a sound mesh or says that it has no faces', async () => {
  const property = fc.asyncProperty(damaged(RICH, ['\nf ', '\nv ']), async (text) => {
    const model = await read(text, [23]).catch((error: Error) => error);
    if (model instanceof Error) return void expect(model.message).toMatch(/^test.obj: it has no (usable )?faces/);
    const { positions, uvs = [], colors = [], bounds, indices, parts } = model;
    expect([...positions, ...uvs, ...colors, ...bounds.flat()].every(Number.isFinite)).toBe(true);
    expect(atCorners(model, 'normals').filter((normal) => !(Math.abs(Math.hypot(...normal) - 1) < 1e-5))).toEqual([]);
    expect(parts.reduce((sum, { count }) => sum + count, 0)).toBe(indices.length);
    expect(await measure(text)).toMatchObject({ triangles: indices.length / 3, bounds, warnings: model.warnings });
  });
  await fc.assert(property, { ...RUNS, numRuns: 2000 });
});
