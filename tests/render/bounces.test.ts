import { Color } from 'three';
import { expect, test } from 'vitest';
import { pixelAt, type Picture } from '../support/png.ts';
import { drawScene } from './draw-scene.ts';
import { everyPixel, groundPoint } from './geometry.ts';

const TRACED = { algorithm: 'raytraced', width: 24, height: 24 } as const;
const DARK = { ambient: { intensity: 0 }, lights: [] };

const lightAt = (picture: Picture, x: number, y: number) =>
  new Color(`rgb(${pixelAt(picture, x, y).slice(0, 3)})`).toArray();

test.each([0, 1, 16])(
  '%i bounces round a lamp in a ball add up as powers of its colour, with no grain',
  async (bounces) => {
    const picture = await drawScene(
      {
        ...DARK,
        camera: { position: [0, 0, 0.5], target: [0, 0, 0] },
        objects: [{ geometry: { type: 'sphere', radius: 2 }, material: { color: '#d9bc7c' } }],
        lights: [{ position: [0, 0, 0], target: [0, -1, 0], intensity: 0.3, range: 1e6 }],
        shadows: { bounces, passes: bounces > 1 ? 3 : 1 },
      },
      TRACED,
    );
    const expected = [...new Color('#d9bc7c')].map(
      (albedo) => (0.3 * albedo * (1 - albedo ** (bounces + 1))) / (1 - albedo),
    );
    for (const [x, y] of everyPixel(picture)) {
      lightAt(picture, x, y).forEach((light, channel) =>
        expect(Math.abs(light / expected[channel] - 1)).toBeLessThan(0.05),
      );
    }
  },
);

test('a small glowing ball lights the ground by the inverse square, and a mirror shows that', async () => {
  const camera = { position: [0, 0.5, 0], target: [0, 0, 0], fov: 120 };
  const glow = { type: 'physical', emissive: '#ffffff', emissiveIntensity: 400 };
  const objects = [
    { geometry: { type: 'plane', size: [9, 9] }, material: { color: '#ffffff' } },
    { geometry: { type: 'sphere', radius: 0.05 }, position: [0, 1.5, 0], material: glow },
    { geometry: { type: 'plane', size: [0.2, 0.2] }, position: [3, 0.5, 0], material: { reflectivity: 1 } },
  ];
  const scene = { ...DARK, objects, shadows: { bounces: 1, passes: 2 } };
  const expectedAt = (distance: number) => (400 * 0.05 ** 2 * 1.5) / Math.hypot(1.5, distance) ** 3;
  // Wider than the denoiser's reach, or it would flatten the pool of light.
  const picture = await drawScene({ ...scene, camera }, { ...TRACED, width: 72, height: 72 });
  for (const [x, y] of everyPixel(picture)) {
    const ratio = lightAt(picture, x, y)[1] / expectedAt(groundPoint(camera, picture, x, y).length());
    expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
  }
  // Up at the mirror's underside, and so down at the ground 4 from the middle.
  const inMirror = await drawScene(
    { ...scene, camera: { position: [2.5, 0.25, 0], target: [3, 0.5, 0], fov: 2 } },
    TRACED,
  );
  expect(lightAt(inMirror, 12, 12)[1] / expectedAt(4)).toBeCloseTo(1, 0.6);
});

test('a scene that asks for a bake and has none is drawn live, with a warning', async () => {
  const warnings: string[] = [];
  await drawScene({ objects: [] }, { algorithm: 'baked', onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual(["the scene's bake is missing, so PCSS stands in"]);
});
