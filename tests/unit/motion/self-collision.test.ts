import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flatSheet } from '../../../src/motion/cloth/grid.ts';
import { ClothSolver, STEPS_PER_SECOND } from '../../../src/motion/cloth/solver.ts';
import { SpatialHash } from '../../../src/motion/cloth/spatial-hash.ts';
import { clothSetup } from '../../support/cloth.ts';
import { countCrossings } from '../../support/crossings.ts';

const GROUND = { geometry: { type: 'plane', size: [40, 40] } };
const BEAD = { geometry: { type: 'sphere', radius: 0.15 }, position: [0, 1.6, 0] };
const LOOSE = { pins: 'none' };

/** The most crossings in any of a cloth's poses, taken ten times a second. */
function worstCrossings(cloth: object, placement: object, others: object[], seconds = 2.5) {
  const solver = new ClothSolver(clothSetup(cloth, placement, others));
  let worst = 0;
  for (let step = 1; step <= seconds * STEPS_PER_SECOND; step++) {
    solver.advance(step - 1);
    if (step % 6 === 0) worst = Math.max(worst, countCrossings(solver.points, solver.grid));
  }
  return worst;
}

test('the count of crossings sees a corner that is pushed through the sheet, and not one that lies over it', () => {
  const grid = { columns: 5, rows: 2 };
  const points = flatSheet([4, 1], grid);
  points.set([1, 0.3, 1], 9);
  points.set([1, -0.3, 1], 24);
  points.set([-1.4, -0.2, 0.2], 27);
  points.set([-1.4, 0.2, 0.2], 12);
  expect(countCrossings(points, grid)).toBe(0);
  points[14] = -0.2;
  expect(countCrossings(points, grid)).toBeGreaterThan(0);
});

test.each([
  ['falls in a heap', LOOSE, { position: [0, 1.6, 0] }, [GROUND]],
  ['is a ribbon that coils', { ...LOOSE, size: [0.5, 3] }, { position: [0, 1.7, 0] }, [GROUND]],
  ['closes under a bead', LOOSE, { position: [0, 2, 0], rotation: [-90, 0, 0] }, [BEAD]],
  ['droops from a pole', { pins: 'left', size: [3, 2], wind: [1, 0, 0] }, {}, []],
  ['is wrung', {}, { motions: [{ type: 'spin', period: 0.6 }] }, []],
])('no triangle crosses another when a cloth %s', (_, cloth, placement: { rotation?: number[] }, others) => {
  const tilt = fc.integer({ min: -8, max: 8 });
  const variety = fc.record({ resolution: fc.integer({ min: 14, max: 24 }), stiffness: fc.constantFrom(0, 0.1, 0.3) });
  const variants = fc.sample(fc.tuple(variety, fc.tuple(tilt, tilt, tilt)), { seed: 1, numRuns: 3 });
  const crossings = ([weave, tilts]: (typeof variants)[number], selfCollision?: boolean) => {
    const rotation = tilts.map((angle, axis) => angle + (placement.rotation?.[axis] ?? 0));
    return worstCrossings({ ...cloth, ...weave, selfCollision }, { ...placement, rotation }, others);
  };
  expect(variants.map((variant) => crossings(variant, true))).toEqual([0, 0, 0]);
  // A file that is silent on it keeps the cloth that it had.
  expect(variants.some((variant) => crossings(variant) > 0)).toBe(true);
});

test.each([0.001, 1000])('nor in a heap that is %d times the size', (unit) => {
  const cloth = { ...LOOSE, resolution: 16, size: [2 * unit, 2 * unit], gravity: 9.8 * unit, selfCollision: true };
  const placement = { position: [0, 1.6 * unit, 0], rotation: [3, 0, 10] };
  expect(worstCrossings(cloth, placement, [{ ...GROUND, scale: [unit, unit, unit] }])).toBe(0);
});

test('a heap comes to rest', () => {
  const cloth = { ...LOOSE, resolution: 20, selfCollision: true };
  const solver = new ClothSolver(clothSetup(cloth, { position: [0, 1.6, 0], rotation: [3, 0, 10] }, [GROUND]));
  for (let step = 0; step < 6 * STEPS_PER_SECOND; step++) solver.advance(step);
  const before = solver.points.slice();
  for (let step = 6 * STEPS_PER_SECOND; step < 7 * STEPS_PER_SECOND; step++) solver.advance(step);
  expect(Math.max(...before.map((value, at) => Math.abs(value - solver.points[at])))).toBeLessThan(0.02);
});

test('the hash finds each near pair once, and no other', () => {
  const coordinate = fc.integer({ min: -300, max: 300 }).map((value) => value / 100);
  const clouds = fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 1, maxLength: 60, size: 'max' });
  const property = fc.property(clouds, fc.constantFrom(0.305, 1.005, 2.505), (cloud, reach) => {
    const found: string[] = [];
    new SpatialHash(cloud.length).forEachPair(Float64Array.from(cloud.flat()), reach, (a, b) =>
      found.push(`${a} ${b}`),
    );
    const near = cloud.flatMap(([x, y, z], b) =>
      cloud.slice(0, b).flatMap((to, a) => (Math.hypot(to[0] - x, to[1] - y, to[2] - z) < reach ? `${a} ${b}` : [])),
    );
    expect(found.toSorted()).toEqual(near.toSorted());
  });
  fc.assert(property, { seed: 1 });
});
