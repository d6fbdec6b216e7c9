import fc from 'fast-check';
import { Matrix4, Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { ClothRecording } from '../../../src/motion/cloth/recording.ts';
import { ClothSolver, STEPS_PER_SECOND, type ClothSetup } from '../../../src/motion/cloth/solver.ts';
import { CLOTH_PARAMETERS, PINS } from '../../../src/scene/schema/cloth.ts';
import { clothSetup } from '../../support/cloth.ts';

const LEVEL = { position: [0, 2, 0], rotation: [-90, 0, 0] };
const GROUND = { geometry: { type: 'plane' } };

function run(setup: ClothSetup, seconds: number, watch?: (solver: ClothSolver, time: number) => void) {
  const solver = new ClothSolver(setup);
  for (let step = 0; step < seconds * STEPS_PER_SECOND; step++) {
    solver.advance(step);
    watch?.(solver, (step + 1) / STEPS_PER_SECOND);
  }
  return solver;
}

const pointsOf = ({ points }: ClothSolver) =>
  Array.from({ length: points.length / 3 }, (_, at) => new Vector3().fromArray(points, 3 * at));
const heightsOf = (solver: ClothSolver) => pointsOf(solver).map(({ y }) => y);
const topSpeed = ({ state, points }: ClothSolver) => Math.max(...state.subarray(points.length).map(Math.abs));

/** The greatest stretch between any two neighbours of a square cloth. */
function stretchOf(solver: ClothSolver, side: number) {
  const { columns } = solver.grid;
  const points = pointsOf(solver);
  const lengths = points.flatMap((point, at) =>
    [(at + 1) % columns > 0 ? points[at + 1] : point, points[at + columns] ?? point].map((to) => point.distanceTo(to)),
  );
  return Math.max(...lengths) / (side / (columns - 1)) - 1;
}

/** From a point to the nearest of the triangles that are drawn. */
function clearance(solver: ClothSolver, from: Vector3) {
  const { columns } = solver.grid;
  const points = pointsOf(solver);
  const [triangle, nearest] = [new Triangle(), new Vector3()];
  let least = Infinity;
  for (let at = 0; at + columns < points.length; at++) {
    if ((at + 1) % columns === 0) continue;
    for (const corner of [at, at + columns + 1]) {
      triangle.setFromPointsAndIndices(points, corner, at + 1, at + columns).closestPointToPoint(from, nearest);
      least = Math.min(least, nearest.distanceTo(from));
    }
  }
  return least;
}

test.each([
  ['top', 2, 40, 0.3],
  ['top', 2, 71, 0],
  ['top-corners', 2, 24, 0],
  ['left', 2, 40, 0.3],
  ['top-corners', 2, 40, 0.3],
  ['top-corners', 0.001, 10, 0],
  ['left', 0.2, 71, 0.3],
  ['left-corners', 2, 24, 1],
  ['left-corners', 0.001, 24, 0],
])(
  'a cloth that hangs by its %s, %d across, at resolution %i and stiffness %d, stretches under a fiftieth',
  (pins, side, resolution, stiffness) => {
    const cloth = { pins, size: [side, side], resolution, stiffness, damping: 0.5 };
    for (const selfCollision of [false, true]) {
      expect(stretchOf(run(clothSetup({ ...cloth, selfCollision }), 1.5), side)).toBeLessThan(0.02);
    }
  },
);

test('so does a small one in a wind', () => {
  const cloth = { pins: 'left-corners', size: [0.01, 0.01], resolution: 30, wind: [2, 0, 1] };
  expect(stretchOf(run(clothSetup(cloth), 1), 0.01)).toBeLessThan(0.02);
});

test.each(['top', 'top-corners'])('a level cloth swings down from its %s, and settles', (pins) => {
  let fastest = 0;
  const solver = run(clothSetup({ pins, resolution: 14 }, LEVEL), 16, (now) => {
    fastest = Math.max(fastest, topSpeed(now));
  });
  expect(fastest).toBeGreaterThan(1);
  expect(topSpeed(solver)).toBeLessThan(0.01);
  expect(Math.min(...heightsOf(solver))).toBeCloseTo(0, 1);
});

test.each([
  ['falls on it', { resolution: 20 }, {}],
  ['is coarse', { resolution: 6 }, {}],
  ['is hurled at it', { resolution: 20, gravity: 30, wind: [0, -40, 0], stiffness: 0 }, {}],
  [
    'is struck by it',
    { resolution: 20, gravity: 0 },
    { motions: [{ type: 'orbit', center: [0, 1, 2], axis: [1, 0, 0], period: 1 }] },
  ],
])('no triangle enters a sphere when the cloth %s', (_, cloth, sphere) => {
  const ball = { geometry: { type: 'sphere', radius: 0.5 }, position: [0, 1, 0], ...sphere };
  const setup = clothSetup({ pins: 'none', ...cloth }, LEVEL, [ball]);
  const [matrix, centre] = [new Matrix4(), new Vector3()];
  let least = Infinity;
  run(setup, 1.5, (solver, time) => {
    setup.obstacles[0].path(time, matrix);
    least = Math.min(least, clearance(solver, centre.setFromMatrixPosition(matrix)));
  });
  expect(least).toBeGreaterThanOrEqual(0.5);
  expect(least).toBeLessThan(0.6);
});

test('a cloth lands on the ground or on a scaled box, and falls past a hidden one', () => {
  const box = { geometry: { type: 'box' }, position: [0, 0.5, 0], rotation: [0, 30, 0], scale: [4, 1, 4] };
  for (const visible of [true, false]) {
    const heights = heightsOf(
      run(clothSetup({ pins: 'none', resolution: 20 }, LEVEL, [GROUND, { ...box, visible }]), 3),
    );
    expect(Math.min(...heights)).toBeGreaterThan(Number(visible));
    expect(Math.max(...heights)).toBeLessThan(Number(visible) + 0.1);
  }
});

test('a cloth that starts partly under the ground comes out on top', () => {
  const solver = run(clothSetup({ resolution: 16 }, { position: [0, 0.6, 0] }, [GROUND]), 1);
  expect(Math.min(...heightsOf(solver))).toBeGreaterThan(0);
});

test('wind lifts a cloth the way it blows, at any scale alike', () => {
  const [metres, millimetres] = [1, 1000].map((unit) => {
    const cloth = { resolution: 12, size: [2 * unit, 2 * unit], gravity: 9.8 * unit, wind: [0, 0, -5 * unit] };
    return pointsOf(run(clothSetup(cloth), 0.8))
      .at(-1)!
      .divideScalar(unit);
  });
  expect(metres.z).toBeLessThan(-1);
  expect(metres.distanceTo(millimetres)).toBeLessThan(0.01);
});

test('pins follow the motion of the group that holds the cloth', () => {
  const group = { id: 'arm', geometry: { type: 'group' }, motions: [{ type: 'spin', period: 2 }] };
  const [corner] = pointsOf(run(clothSetup({ resolution: 6 }, { parent: 'arm' }, [group]), 0.5));
  expect(corner.distanceTo(new Vector3(0, 1, 1))).toBeLessThan(1e-9);
});

test.each([
  ['in the wind', { wind: [3, 0, 2] }, { geometry: { type: 'sphere' }, position: [0, 0, 0.7] }],
  ['in a heap', { pins: 'none', stiffness: 0, selfCollision: true }, { ...GROUND, position: [0, -1.2, 0] }],
])('a pose %s is the same to the bit, however its time was reached', (_, cloth, obstacle) => {
  const setup = clothSetup({ resolution: 8, ...cloth }, {}, [obstacle]);
  const times = fc.oneof(fc.double({ min: 0, max: 2, noNaN: true }), fc.constantFrom(0, 0.5, 1));
  const [direct, scrubbed] = [new Float32Array(6 * 64), new Float32Array(6 * 64)];
  const property = fc.property(fc.array(times, { maxLength: 4 }), times, (earlier, time) => {
    new ClothRecording(setup).pose(time, direct);
    const recording = new ClothRecording(setup);
    for (const each of earlier) recording.pose(each, scrubbed);
    while (recording.pose(time, scrubbed, () => true) !== time);
    expect(scrubbed).toEqual(direct);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

const extremes = ({ min, max, default: usual }: { min: number; max: number; default: number }) =>
  fc.constantFrom(min, max, usual);

test('every extreme of the panel stays finite', () => {
  const { side, resolution, stiffness, damping, gravity, wind } = CLOTH_PARAMETERS;
  const cloths = fc.record({
    size: fc.tuple(extremes(side), extremes(side)),
    resolution: fc.constantFrom(resolution.min, 7),
    pins: fc.constantFrom(...Object.keys(PINS)),
    stiffness: extremes(stiffness),
    damping: extremes(damping),
    gravity: extremes(gravity),
    wind: fc.tuple(extremes(wind), extremes(wind), extremes(wind)),
    selfCollision: fc.boolean(),
  });
  const factor = fc.constantFrom(1, 1, -1, 0, 1e-6, 1e6);
  const obstacles = [GROUND, { geometry: { type: 'sphere' } }, { geometry: { type: 'box' }, scale: [1, 0, 1] }];
  const isFinite = (cloth: { resolution: number }, scale: number[], time: number) => {
    const vertices = new Float32Array(6 * cloth.resolution ** 2);
    new ClothRecording(clothSetup(cloth, { scale }, obstacles)).pose(time, vertices);
    return vertices.every(Number.isFinite);
  };
  const property = fc.property(cloths, fc.tuple(factor, factor, factor), (cloth, scale) => isFinite(cloth, scale, 1));
  fc.assert(property, { seed: 1, numRuns: 100 });
  const finest = { resolution: resolution.max, stiffness: 1, damping: 0, gravity: gravity.max, wind: [0, 0, wind.max] };
  expect(isFinite(finest, [1, 1, 1], 0.05)).toBe(true);
});
