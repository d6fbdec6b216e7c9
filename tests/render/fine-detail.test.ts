import { Ray, Sphere, SphereGeometry, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { FILTERS } from '../../materials/options.ts';
import { pixelAt } from '../support/png.ts';
import { poleStage, tableStage, WIDE_LIGHT_IN_ROOM } from './awkward-stages.ts';
import { countDifferences, everyPixel, groundPoint, pixelRay, vector } from './geometry.ts';
import { scorer } from './ray-trace.ts';
import { ALGORITHMS, box, drawStage, LIGHT_TYPES, sheet } from './stage.ts';

/** Rows that are averaged, to cancel grain. */
const BAND_HEIGHT = 4;

describe.each(ALGORITHMS)('%s', (algorithm) => {
  test.each(LIGHT_TYPES)('keeps the shadow of a thin, high pole whole under a %s light', async (type) => {
    const stage = poleStage(type, 0.03, 0.6);
    const picture = await drawStage(stage, { algorithm });
    // However it is blurred, a shadow takes away as much light as the caster's outline stops.
    const pixelWidth = groundPoint(stage.camera, picture, 1, 0).distanceTo(groundPoint(stage.camera, picture, 0, 0));
    const outline = (0.06 * (type === 'directional' ? 1 : 10 / 6)) / pixelWidth / Math.cos(0.2);
    const shares = Array.from({ length: picture.height / BAND_HEIGHT }, () => 0);
    for (const [x, y] of everyPixel(picture))
      shares[Math.floor(y / BAND_HEIGHT)] += (1 - pixelAt(picture, x, y)[0] / 255) / outline / BAND_HEIGHT;
    expect(Math.min(...shares)).toBeGreaterThan(0.8);
    expect(Math.max(...shares)).toBeLessThan(1.2);
    if (FILTERS[algorithm].usesLightSize) expect(picture.data.includes(0)).toBe(false);
  });

  test.each(LIGHT_TYPES)('leaves the terminator of a coarse, smooth sphere round under a %s light', async (type) => {
    const stage = {
      camera: { position: [0, 0.5, 4], target: [0, 0, 0], fov: 32 },
      light: { type, position: [-6, 4, 1], radius: 0.3 },
      shapes: [new SphereGeometry(1, 12, 8)],
    };
    const picture = await drawStage(stage, { algorithm });
    const [day, night]: number[][] = [[], []];
    for (const [x, y] of everyPixel(picture)) {
      const { origin, direction } = pixelRay(stage.camera, picture, x, y);
      const point = new Ray(origin, direction).intersectSphere(new Sphere(new Vector3(), 0.96), new Vector3());
      if (!point || point.z < 0.5) continue;
      const toLight = vector(stage.light.position).addScaledVector(point, type === 'directional' ? 0 : -1);
      const facing = Math.cos(toLight.angleTo(point));
      if (Math.abs(facing) > 0.07) (facing > 0 ? day : night).push(pixelAt(picture, x, y)[0] / 255);
    }
    expect(Math.min(day.length, night.length)).toBeGreaterThan(500);
    expect(Math.min(...day)).toBeGreaterThan(0.85);
    expect(Math.max(...night)).toBe(0);
  });
});

const scoreInRoom = scorer(WIDE_LIGHT_IN_ROOM);

test.each(['pcss', 'pcss-noise', 'marched'] as const)("%s takes a room's walls for no blockers", async (algorithm) => {
  const { error, acne } = await scoreInRoom(algorithm);
  expect(acne).toBeLessThan(5);
  expect(error).toBeLessThan(algorithm === 'marched' ? 0.03 : 0.045);
});

describe.each(LIGHT_TYPES)('under a %s light', (type) => {
  // Under a wider light the gaps between the 24 fixed taps of pcss are wider than the pole: see docs/algorithms.md.
  test.each([
    { algorithm: 'pcss', radius: 0.25 },
    { algorithm: 'marched', radius: 0.45 },
  ] as const)("$algorithm leaves no lit streak along a thin pole's shadow", async ({ algorithm, radius }) => {
    const picture = await drawStage(poleStage(type, 0.03, radius), { algorithm });
    for (let y = 0; y < picture.height; y++) {
      const row = Array.from({ length: picture.width }, (_, x) => (pixelAt(picture, x, y)[0] < 255 ? '#' : ' '));
      expect(row.join('').trim()).toMatch(/^#{8,}$/);
    }
  });

  test('marched keeps the shadow of a low caster sharp under a high one, where pcss cannot', async () => {
    const stage = {
      camera: { position: [0.6, 2.2, 1.8], target: [0.3, 0, 0], fov: 45 },
      light: { type, position: [-3, 8, 0], radius: 0.9 },
      shapes: [sheet(12, 12), box([2, 0.05, 1.5], [-1.3, 4, -0.75]), box([0.8, 0.5, 2.4], [-0.2, 0.3, 0], 0.3)],
    };
    expect((await scorer(stage)('marched')).error).toBeLessThan(0.04);
    const scoreOverlap = scorer({ ...stage, camera: { position: [1.4, 2.2, 0], target: [0.4, 0, -0.2], fov: 16 } });
    const [pcss, marched] = [await scoreOverlap('pcss'), await scoreOverlap('marched')];
    expect(marched.error).toBeLessThan(0.7 * pcss.error);
    expect(marched.leaks).toBeLessThanOrEqual(pcss.leaks);
  });

  test.each([
    { kind: 'sheet', floor: [sheet(4000, 4000)] },
    { kind: 'slab', floor: [box([400, 2, 400], [0, -1, 0])] },
    { kind: 'pair of slabs', floor: [-100, 100].map((z) => box([400, 2, 200], [0, -1, z])) },
  ])('a huge casting $kind takes no texels from what stands on it', async ({ floor }) => {
    const draw = (castShadow: boolean) => {
      const shapes = [
        ...floor.map((tile) => Object.assign(tile, { userData: { castShadow } })),
        box([1, 1, 1], [0, 0.5, 0], 0.4),
      ];
      return drawStage(tableStage(type, { shapes, shadows: { mapSize: 64 } }), { algorithm: 'hard' });
    };
    expect(countDifferences(await draw(true), await draw(false), 0)).toBe(0);
  });

  test('the foot of a steeply lit wall has no dark dots', async () => {
    const stage = tableStage(type, {
      camera: { position: [-1.2, 0.35, 0.3], target: [-0.5, 0, 0], fov: 30 },
      light: { position: [-1.6, 8, 0.5] },
      shapes: [sheet(12, 12), box([1, 2, 4], [0, 0.6, 0], 0.2)],
    });
    const { lit, acne } = await scorer(stage)('hard');
    expect(lit).toBeGreaterThan(8000);
    expect(acne).toBe(0);
  });

  test('a wide roof throws its whole penumbra on a small thing under it', async () => {
    const shapes = [sheet(3, 3), box([12, 0.2, 12], [0, 4.5, -6])];
    const score = scorer(tableStage(type, { shapes, light: { position: [0, 9, 0], radius: 1 } }));
    const { umbra, leaks, error } = await score('pcss');
    expect(umbra).toBeGreaterThan(40);
    expect(leaks).toBe(0);
    expect(error).toBeLessThan(0.04);
  });

  test('specks, a few texels wide, throw faint shadows and no hard dots', async () => {
    const specks = Array.from({ length: 9 }, (_, i) => box([0.05, 0.05, 0.05], [0.17 * i - 0.7, 3, 0.5 * Math.sin(i)]));
    // These widen the map.
    const posts = [-1, 1].map((side) => box([0.5, 3, 0.5], [5 * side, 1.5, 0]));
    const picture = await drawStage(
      { ...poleStage(type, 0, 0.5), shapes: [sheet(12, 12), ...specks, ...posts] },
      { algorithm: 'pcss' },
    );
    expect(picture.data.reduce((a, b) => Math.min(a, b))).toSatisfy((darkest) => darkest > 180 && darkest < 255);
  });

  test('acne appears without the automatic bias, and a manual bias cures it', async () => {
    const score = scorer(tableStage(type, { shapes: [sheet(12, 12), sheet(1.5, 1.5, [0, 1, 0])] }));
    const bare = await score('hard', { autoBias: false });
    expect(bare.acne).toBeGreaterThan(300);
    const cured = await score('hard', { autoBias: false, bias: 4 });
    expect(cured.acne).toBe(0);
    expect(cured.leaks).toBe(0);
  });
});
