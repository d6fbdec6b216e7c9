import { expect, test } from 'vitest';
import { sceneCode } from '../../src/export/scene-code.ts';
import type { Algorithm } from '../../src/scene/algorithms.ts';
import { createScene } from '../../src/scene/schema.ts';
import { callInPage } from '../support/page.ts';
import { decodePng, pixelAt, type Picture } from '../support/png.ts';
import { drawScene, renderPage } from './draw-scene.ts';
import { countDifferences, everyPixel } from './geometry.ts';

const FROM_ABOVE = { position: [0, 8, 0], target: [0, 0, 0] };
const WHITE = { color: '#ffffff' };
const FLOOR = { castShadow: false, material: WHITE };
const SLAB = { geometry: { type: 'box' }, position: [0, 1.5, 0], scale: [1, 0.1, 1], receiveShadow: false };

test.each([
  ['perspective', 8301, 31],
  ['orthographic', 31, 4099],
])('tiles join into one anti-aliased %s picture of %d by %d', async (projection, width, height) => {
  // A white half-plane on black, whose edge is the picture's diagonal from top left to bottom right.
  const slope = Math.atan2(height, width);
  const half = {
    geometry: { type: 'plane', size: [4000, 20] },
    position: [-10 * Math.sin(slope), 0, 10 * Math.cos(slope)],
    rotation: [0, (-slope * 180) / Math.PI, 0],
    material: WHITE,
  };
  if (height > width) half.geometry.size[0] = 20;
  const unlit = { lights: [], ambient: { intensity: 1 }, background: '#000000' };
  const picture = await drawScene(
    { ...unlit, camera: { ...FROM_ABOVE, projection }, objects: [half] },
    { width, height },
  );
  let [wrong, grey] = [0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const inside = (y + 0.5) * Math.cos(slope) - (x + 0.5) * Math.sin(slope);
      const [red, , , alpha] = pixelAt(picture, x, y);
      if (alpha !== 255 || (Math.abs(inside) > 0.6 && red !== (inside > 0 ? 255 : 0))) wrong++;
      if (red > 0 && red < 255) grey++;
    }
  }
  expect(wrong).toBe(0);
  expect(grey).toBeGreaterThan(Math.max(width, height) / 2);
});

test('a transparent picture, laid over its empty ground, is the opaque one', async () => {
  const lights = [{ type: 'directional', position: [-4, 4, 0], angularDiameter: 20 }];
  const slab = { ...SLAB, rotation: [0, 30, 0], material: { color: '#ff8040' } };
  const scene = { camera: FROM_ABOVE, lights, objects: [FLOOR, slab], shadows: { mapSize: 256 } };
  const clear = await drawScene(scene, { transparent: true });
  const opaque = await drawScene(scene);
  const [ground] = pixelAt(opaque, 2, 2);
  expect(pixelAt(clear, 2, 2)[3]).toBe(0);
  expect(pixelAt(clear, 64, 64)).toEqual(pixelAt(opaque, 64, 64));
  expect(pixelAt(clear, 97, 64)).toEqual([0, 0, 0, expect.toSatisfy((alpha) => alpha > 100 && alpha < 255)]);
  const data = clear.data.map((value, at) => {
    const alpha = clear.data[at | 3] / 255;
    return at % 4 === 3 ? 255 : Math.round(value * alpha + ground * (1 - alpha));
  });
  expect(countDifferences({ ...clear, data }, opaque, 2)).toBe(0);
});

/** The columns and rows, first and last, in which a picture is more than faintly opaque. */
function opaqueExtent(picture: Picture) {
  const shown = [...everyPixel(picture)].filter(([x, y]) => pixelAt(picture, x, y)[3] > 40);
  return [0, 1].flatMap((axis) => [Math.min, Math.max].map((end) => end(...shown.map((pixel) => pixel[axis]))));
}

const CRATE = { geometry: { type: 'box', size: [1, 1, 1] }, position: [0, 0.5, 0] };
const FITTED = { fit: true, transparent: true, algorithm: 'hard' } as const;

test('a fitted picture holds the whole shadow, even past the edge of the ground', async () => {
  // The crate and its shadow are 1 + 3 long and 1 wide, and the camera looks elsewhere.
  const scene = {
    camera: { position: [9, 1, 9], target: [9, 0, 9], projection: 'orthographic' },
    objects: [{ geometry: { type: 'plane', size: [2, 2] } }, CRATE],
    lights: [{ type: 'directional', position: [-3, 1, 0] }],
  };
  const [left, right, top, bottom] = opaqueExtent(await drawScene(scene, { ...FITTED, width: 100, height: 50 }));
  expect(Math.max(left, 99 - right), 'the margins').toBeLessThan(9);
  expect((right - left + 1) / (bottom - top + 1)).toBeCloseTo(4, 0);
  expect(Math.abs(top + bottom - 49)).toBeLessThan(2);
});

test('a shadow without an end fades out before the edge of a fitted picture', async () => {
  const scene = { objects: [{}, CRATE], lights: [{ position: [-2, 0.8, 0], range: 1000, intensity: 20 }] };
  const picture = await drawScene(scene, { ...FITTED, width: 60, height: 80 });
  const edge = [...everyPixel(picture)].filter(([x, y]) => x % 59 === 0 || y % 79 === 0);
  expect(Math.max(...edge.map(([x, y]) => pixelAt(picture, x, y)[3]))).toBe(0);
  expect(opaqueExtent(picture)[1], 'the shadow runs into the margin').toBeGreaterThan(56);
});

test('copied code gives a plain three app the same lights and shadows, and keeps names as text', async () => {
  const names = ["it's \\'); throw 1; //", '</script>\n`${x}`\u2028"', 'Sun', 'Bulb'];
  const far = { range: 1e4, intensity: 0.3 };
  const fields = {
    camera: FROM_ABOVE,
    objects: [FLOOR, { ...SLAB, material: WHITE }, { id: 'rig', geometry: { type: 'group' }, rotation: [0, 90, 0] }],
    lights: [
      { ...far, name: names[0], type: 'point', position: [-4, 5, 0], radius: 0.6, color: '#ff8080' },
      { ...far, name: names[1], type: 'spot', position: [-4, 5, 0], parent: 'rig', innerAngle: 20, outerAngle: 20 },
      { ...far, name: names[2], type: 'directional', position: [3, 4, -2], target: [0, 0, 1], angularDiameter: 9 },
      { name: names[3], position: [2, 3, 2], range: 6, intensity: 3, falloff: 'inverse-square' },
      { name: 'Hidden', visible: false },
    ],
    shadows: { mapSize: 128, filterSamples: 8, searchSamples: 6 },
  };
  const code = sceneCode(createScene(fields as never));
  expect(code).not.toContain('</script');
  const app = await callInPage<{ png: string; names: string[] }>(
    await renderPage(),
    '/tests/render/copied-code.page.ts',
    'runInApp',
    code,
    128,
  );
  expect(app.names).toEqual(names);
  expect(countDifferences(decodePng(app.png), await drawScene(fields), 3)).toBeLessThan(20);
});

test('copied code gives it the same area light, environment and tone mapping too', async () => {
  const fields = {
    camera: FROM_ABOVE,
    objects: [FLOOR, { ...SLAB, material: WHITE }],
    lights: [{ type: 'area', position: [-2, 4, 1], size: [2, 0.5], intensity: 0.4 }],
    environment: { color: '#80c0ff', intensity: 0.3 },
    toneMapping: 'aces',
    exposure: 1.4,
    shadows: { mapSize: 128, filterSamples: 8, searchSamples: 6 },
  };
  const run = [
    '/tests/render/copied-code.page.ts',
    'runInApp',
    sceneCode(createScene(fields as never)),
    64,
    true,
  ] as const;
  const app = await callInPage<{ png: string }>(await renderPage(), ...run);
  expect(countDifferences(decodePng(app.png), await drawScene(fields, { width: 64, height: 64 }), 3)).toBeLessThan(20);
});

test('each tile of a progressive picture has converged', async () => {
  // A strip that two tiles share, under a wide light, with a high and a low caster over each half.
  const roofs = [-1, 1].flatMap((side) => [
    { geometry: { type: 'plane', size: [1.2, 2] }, position: [3 * side - 0.4, 3, 0] },
    { geometry: { type: 'plane', size: [1, 2] }, position: [3 * side + 0.4, 0.8, 0] },
  ]);
  const scene = {
    camera: { position: [0, 2, 12], target: [0, 0, 0], fov: 0.2, projection: 'orthographic' },
    objects: [FLOOR, ...roofs],
    lights: [{ type: 'directional', position: [0, 6, 0], angularDiameter: 30 }],
    shadows: { mapSize: 256, passes: 4 },
  };
  const draw = (algorithm: Algorithm) => drawScene(scene, { width: 2050, height: 8, view: 'visibility', algorithm });
  const [truth, pcss, progressive] = [await draw('raytraced'), await draw('pcss'), await draw('progressive')];
  for (const left of [0, 1025]) {
    const error = (picture: Picture) =>
      Array.from({ length: 1025 }, (_, x) =>
        Math.abs(pixelAt(picture, left + x, 4)[0] - pixelAt(truth, left + x, 4)[0]),
      ).reduce((sum, each) => sum + each);
    expect(error(progressive)).toBeLessThan(error(pcss) / 2);
  }
});
