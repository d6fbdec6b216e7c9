import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { expect, test } from 'vitest';
import { createScene } from '../../src/scene/schema.ts';
import { sceneCode } from '../../src/export/scene-code.ts';
import { callInPage } from '../support/page.ts';
import { pixelAt } from '../support/png.ts';
import { renderPage } from './draw-scene.ts';
import type * as Page from './cascades.page.ts';
import { scorer } from './ray-trace.ts';
import { ALGORITHMS, box, drawStage, sheet, type Stage } from './stage.ts';

async function call<Name extends keyof typeof Page>(name: Name, ...given: unknown[]) {
  const page = await renderPage();
  type Result = Awaited<ReturnType<(typeof Page)[Name]>>;
  const result = await callInPage<Result>(page, '/tests/render/cascades.page.ts', name, ...given);
  expect(page.errors).toEqual([]);
  return result;
}

test.for(ALGORITHMS)('%s keeps an edge and its penumbra over two joins, and does not shimmer', async (algorithm) => {
  const { rows, changed, contrast } = await call('measureFilter', algorithm);
  const nearest = rows[rows.length / 2];
  // Half a texel of the last cascade, on the floor, and half a pixel.
  for (const { place } of rows) expect(Math.abs(place)).toBeLessThan(0.19);
  if (algorithm !== 'hard') {
    expect(nearest.width).toBeGreaterThan(1);
    for (const { width } of rows) expect(Math.abs(width / nearest.width - 1)).toBeLessThan(0.15);
  }
  expect(contrast).toBeGreaterThan(100);
  expect(changed).toBeLessThan(4);
});

test('a SunLight gains from each stated cascade, and the camera redraws only those that it leaves', async () => {
  const { wrong, draws, refusal } = await call('measureSun');
  expect(wrong[1]).toBeLessThan(wrong[0] / 2);
  expect(wrong[2]).toBeLessThan(wrong[1] / 2);
  expect(draws).toEqual([4, 1, 0]);
  expect(refusal).toMatch(/userData.cascades of SunLight must be a whole number from 1 to 4, not 5/);
});

test('only a scene with cascades compiles their code', async () => {
  expect(await call('findCascadeCode')).toEqual(['.#. false', '.#. true', '.#. false']);
});

/** Posts and rails over a square 200 across, seen from head height under a sun 0.53° wide and 20° high. */
function field(cascades: number): Stage {
  const fence = (x: number, z: number) => [
    ...[-1, 0, 1].map((post) => box([0.2, 1.5, 0.2], [x + 0.3 * post, 0.75, z + post], 0.3)),
    box([0.1, 0.15, 3], [x, 1.2, z], 0.3),
  ];
  const places = [-100, 0, 100].flatMap((x) => [-100, 0, 100].map((z) => [x, z]));
  return {
    camera: { position: [3, 1.8, 4], target: [1.2, 0, 0], fov: 40 },
    light: { type: 'directional', position: [-90, 34.2, 27], radius: 0.4625, cascades },
    shapes: [sheet(220, 220), mergeGeometries(places.flatMap(([x, z]) => fence(x, z)))],
  };
}

test('near shadows have less error than one map of the same memory gives', async () => {
  const one = await scorer(field(1))('pcss', { mapSize: 2048 });
  const four = await scorer(field(4))('pcss', { mapSize: 1024 });
  console.info(`Error: one map ${one.error.toFixed(3)}, four cascades ${four.error.toFixed(3)}`);
  expect(four.error).toBeLessThan(one.error / 2);
  expect(four).toMatchObject({ acne: 0, leaks: 0 });
  expect(four.umbra).toBeGreaterThan(100);
});

test('the tint view runs red, green, blue and yellow to the horizon', async () => {
  const camera = { position: [50, 4, 100], target: [50, 0, 85], fov: 90 };
  const picture = await drawStage(
    { ...field(4), camera },
    { view: 'cascades', algorithm: 'hard', width: 8, height: 300 },
  );
  const tints = Array.from({ length: picture.height }, (_, y) => {
    const [red, green, blue] = pixelAt(picture, 4, picture.height - 1 - y);
    return [red, green, blue].map((channel) => Number(channel > 0.75 * Math.max(red, green, blue))).join('');
  });
  expect(tints.join(' ')).toMatch(/^100 .*010 .*001 .*110 /);
});

test('copied code carries the cascades of a directional light alone', () => {
  const code = sceneCode(createScene({ lights: [{ cascades: 2 }, { type: 'directional', cascades: 3 }] }));
  expect(code.match(/.*cascades.*/g)).toEqual(['light2.userData.cascades = 3;']);
});
