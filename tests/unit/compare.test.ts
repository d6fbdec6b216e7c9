import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createCamera } from '../../src/render/camera.ts';
import { createScene } from '../../src/scene/schema.ts';
import { cellCamera } from '../../src/viewport/compare/cell-camera.ts';
import { gridLenses, gridOf, lensPair, type Rect, type Size } from '../../src/viewport/compare/layout.ts';
import { differencesOf, findPenumbra } from '../../src/viewport/compare/penumbra.ts';
import { SEEDED } from './scene/arbitraries.ts';

const between = (min: number, max: number) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((n) => n / 1000);
const size = fc.record({ width: fc.integer({ min: 100, max: 4000 }), height: fc.integer({ min: 100, max: 4000 }) });
const spot = fc.record({ x: between(0, 1), y: between(0, 1) });
const count = fc.integer({ min: 1, max: 13 });

const overlap = (a: Rect, b: Rect) =>
  Math.max(Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x), 0) *
  Math.max(Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y), 0);
const isInside = (part: Rect, whole: Size) => overlap(part, { x: 0, y: 0, ...whole }) === part.width * part.height;

test('the grid covers a view of any shape with any number of cells, each once', () => {
  fc.assert(
    fc.property(count, size, (cellCount, view) => {
      const { cells, picture } = gridOf(cellCount, view);
      const targets = cells.map(({ target }) => target);
      expect(targets).toHaveLength(cellCount);
      expect(cells.every(({ source, target }) => isInside(source, picture) && isInside(target, view))).toBe(true);
      expect(targets.every((a) => targets.every((b) => a === b || overlap(a, b) === 0))).toBe(true);
      expect(targets.reduce((sum, { width, height }) => sum + width * height, 0)).toBe(view.width * view.height);
    }),
    SEEDED,
  );
});

test('lenses stay in sight, and a pair never hides its spot', () => {
  fc.assert(
    fc.property(count, size, spot, (cellCount, view, at) => {
      const grid = gridOf(cellCount, view);
      gridLenses(at, grid).forEach(({ source, target }, index) => {
        expect([isInside(source, grid.cells[index].source), isInside(target, grid.cells[index].target)]).toEqual([
          true,
          true,
        ]);
      });
      for (const { source, target } of lensPair(at, view)) {
        expect([isInside(source, view), isInside(target, view), overlap(source, target)]).toEqual([true, true, 0]);
      }
    }),
    SEEDED,
  );
});

test.each(['perspective', 'orthographic'] as const)(
  'a %s cell holds the whole view, or a point in its middle',
  (projection) => {
    const { camera } = createScene({ camera: { projection } });
    fc.assert(
      fc.property(count, size, spot, (cellCount, view, { x, y }) => {
        const [grid, aspect] = [gridOf(cellCount, view), view.width / view.height];
        const { picture, common } = grid;
        const seenAt = (across: number, up: number) =>
          new Vector3(across, up, 0.9).unproject(createCamera(camera, aspect));
        const inCell = (point: Vector3, closeUp?: Parameters<typeof cellCamera>[3]) =>
          point
            .clone()
            .project(createCamera(cellCamera(camera, aspect, grid, closeUp), picture.width / picture.height));
        const corner = inCell(seenAt(1, 1));
        const reach = Math.max((corner.x * picture.width) / common.width, (corner.y * picture.height) / common.height);
        expect(reach).toBeCloseTo(1, 6);
        const point = seenAt(2 * x - 1, 2 * y - 1);
        const middle = inCell(point, { point: point.toArray(), span: 0.2 });
        expect(Math.hypot(middle.x, middle.y)).toBeCloseTo(0, 6);
      }),
      SEEDED,
    );
  },
);

const [WIDTH, HEIGHT] = [128, 96];

/** What a hard edge and a ramp differ by, given how far each pixel is from the edge. */
function differences(distanceAt: (x: number, y: number) => number, halfWidth: number, height = HEIGHT) {
  const data = new Float32Array(WIDTH * height).map(
    (_, at) => 100 * Math.max(1 - Math.abs(distanceAt(at % WIDTH, Math.floor(at / WIDTH))) / halfWidth, 0),
  );
  return { width: WIDTH, height, data, clutter: new Float32Array(data.length) };
}

test('the spot is on the edge of a round or square shadow, and the divider goes through its middle', () => {
  const norm = fc.constantFrom(Math.hypot, (x: number, y: number) => Math.max(Math.abs(x), Math.abs(y)));
  fc.assert(
    fc.property(
      between(25, 100),
      between(25, 70),
      between(10, 18),
      between(1.5, 4),
      norm,
      (x0, y0, radius, half, length) => {
        const distanceAt = (x: number, y: number) => length(x - x0, y - y0) - radius;
        const { spot: found, crossing } = findPenumbra(differences(distanceAt, half))!;
        for (const { x, y } of [found, crossing]) {
          expect(Math.abs(distanceAt(x * WIDTH - 0.5, y * HEIGHT - 0.5))).toBeLessThan(half);
        }
        expect(Math.abs(crossing.x * WIDTH - x0)).toBeLessThan(0.75 * radius);
      },
    ),
    SEEDED,
  );
});

test('a wider penumbra gets a wider close-up, and a picture without one gets none', () => {
  const [narrow, wide] = [2, 7].map((half) => findPenumbra(differences((_, y) => y - 40, half, 200))!.span * 200);
  expect(narrow).toBeGreaterThan(4);
  expect(wide).toBeGreaterThan(1.5 * narrow);
  expect(findPenumbra(differences(() => 10, 1))).toBeUndefined();
});

test('a faint edge on a plain floor wins over a strong one on a patterned surface', () => {
  // Bottom row first. The edge runs across the picture, a quarter of the way up.
  const [hard, soft] = [0.01, 4].map((halfWidth) =>
    new Uint8Array(4 * WIDTH * HEIGHT).map((_, at) => {
      const [x, y] = [(at >> 2) % WIDTH, Math.floor((at >> 2) / WIDTH)];
      const lit = Math.min(Math.max(0.5 + (y + 0.5 - HEIGHT / 4) / (2 * halfWidth), 0), 1);
      return x < WIDTH / 2 ? 60 * (x % 2) + 150 * lit : 100 + 50 * lit;
    }),
  );
  const found = findPenumbra(differencesOf(hard, soft, { width: WIDTH, height: HEIGHT }))!.spot;
  expect(found.x).toBeGreaterThan(0.5);
  expect(found.y).toBeCloseTo(0.75, 1);
});
