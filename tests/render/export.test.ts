import { unzipSync } from 'fflate';
import { validateBytes } from 'gltf-validator';
import { expect, test } from 'vitest';
import type { WriteRequest } from '../../src/headless/protocol.ts';
import { animatedGltf } from '../support/animated-gltf.ts';
import { grey, paintPng } from '../support/images.ts';
import { callInPage, openPage } from '../support/page.ts';
import { decodePng, type Picture } from '../support/png.ts';
import { drawScene, renderPage } from './draw-scene.ts';

const SIZE = { width: 128, height: 80 };
const files = {
  'ramp.png': paintPng((u, v) => [u, v, u < 0.3 && v < 0.5 ? 1 : 0.2]),
  'hole.png': paintPng((u, v) => grey(Number(Math.hypot(u - 0.4, v - 0.6) > 0.25))),
  'tilt.png': paintPng((u, v) => [u < 0.5 ? 0.8 : 0.5, v < 0.5 ? 0.2 : 0.7, 0.85]),
  'waves.png': paintPng((u, v) => grey(0.5 + 0.25 * (Math.sin(2 * Math.PI * u) + Math.sin(2 * Math.PI * v)))),
  'rig.glb': Buffer.from(animatedGltf().glb),
};
const matte = { color: '#ffffff', specular: 0 };
const stage = {
  background: '#000000',
  ambient: { intensity: 0 },
  camera: { position: [0, 5, 5], target: [0, 0, 0], fov: 40 },
  duration: 1,
};
const tile = (x: number, z: number, material: object, more = {}) => ({
  geometry: { type: 'plane', size: [2, 2] },
  position: [x, 0.2, z],
  material: { ...matte, ...material },
  ...more,
});
const placed = { src: 'ramp.png', repeat: [0.7, 0.7], offset: [0.3, 0.1], rotation: 20 };
const cutOut = { colorMap: { src: 'ramp.png' }, alphaMap: { src: 'hole.png' }, alphaCutoff: 0.5 };

/** Writes the scene that was last drawn. */
async function write(request: Omit<WriteRequest, 'file'>) {
  const page = await renderPage();
  const { warnings } = await page.evaluate((asked) => window.shadowlab.write(asked, () => {}), {
    ...request,
    file: 'a.json',
  });
  const base64 = await page.evaluate(() => window.shadowlab.readWritten(0));
  return { base64, bytes: new Uint8Array(Buffer.from(base64, 'base64')), warnings };
}

async function validated(glb: Uint8Array) {
  const { issues } = await validateBytes(glb);
  expect(issues.messages.filter(({ severity }) => severity === 0)).toEqual([]);
  return JSON.parse(Buffer.from(glb).toString('utf8', 20, 20 + Buffer.from(glb).readUInt32LE(12)));
}

async function drawGlb(glb: string, time = 0): Promise<Picture> {
  const page = await renderPage();
  return decodePng(
    await callInPage<string>(page, '/tests/render/export.page.ts', 'drawGlb', glb, SIZE.width, SIZE.height, time),
  );
}

/** The fraction of the pixels that differ visibly. */
function mismatch(a: Picture, b: Picture): number {
  const differs = (pixel: number) =>
    [0, 1, 2].some((at) => Math.abs(a.data[4 * pixel + at] - b.data[4 * pixel + at]) > 12);
  return Array.from({ length: a.width * a.height }, (_, pixel) => pixel).filter(differs).length / (a.width * a.height);
}

test('a GLB is valid, and a plain loader draws its maps, lights and animation as the editor does', async () => {
  const objects = [
    tile(-2.2, 1, { colorMap: placed, parallaxMap: { src: 'waves.png', strength: 0 } }, { name: 'Placed' }),
    tile(0, 1, cutOut),
    tile(2.2, 1, { type: 'physical', roughness: 1, normalMap: { src: 'tilt.png' } }),
    tile(2.2, -1.2, { heightMap: { src: 'waves.png', strength: 10 } }),
    {
      id: 'arm',
      name: 'Arm',
      geometry: { type: 'group' },
      motions: [{ type: 'spin', period: 4 }],
      position: [-2, 0, -2],
    },
    {
      name: 'Hand',
      parent: 'arm',
      geometry: { type: 'box' },
      position: [1, 0, 0],
      material: { ...matte, shading: 'flat' },
    },
    { geometry: { type: 'model', src: 'rig.glb' }, clip: { name: 'Slide' }, position: [-1, 0, -1] },
    { geometry: { type: 'cloth', size: [1.5, 1.5], resolution: 8 }, position: [3, 1.5, -3], material: matte },
    { name: 'Hidden', geometry: { type: 'sphere' }, visible: false },
  ].map((object) => ({ ...object, castShadow: false }));
  const lights = [
    { type: 'directional', position: [-3, 3, 4], intensity: 0.6 },
    { type: 'point', position: [2, 3, 2], falloff: 'inverse-square', intensity: 3, color: '#ff8040' },
  ];
  const draw = (time: number) => drawScene({ ...stage, objects, lights }, { ...SIZE, files, time });
  const [first, later] = [await draw(0), await draw(0.75)];
  const { base64, bytes, warnings } = await write({ format: 'glb' });
  const { nodes } = await validated(bytes);
  const named = (name: string) => nodes.findIndex((node: { name: string }) => node.name === name);
  expect(nodes[named('Arm')].children).toEqual([named('Hand')]);
  expect(named('Hidden')).toBe(-1);
  expect(warnings).toEqual(['Left out of the export: parallax.']);
  expect(mismatch(first, later)).toBeGreaterThan(0.04);
  expect(mismatch(await drawGlb(base64), first)).toBeLessThan(0.01);
  expect(mismatch(await drawGlb(base64, 0.75), later)).toBeLessThan(0.01);
});

const lit = {
  ...stage,
  ambient: { intensity: 0.1 },
  toneMapping: 'aces',
  environment: { color: '#6080ff', intensity: 0.3 },
  objects: [
    {
      geometry: { type: 'plane', size: [8, 8], fade: 0.3 },
      material: { ...matte, colorMap: { src: 'ramp.png', repeat: [1, 1] } },
    },
    { geometry: { type: 'box' }, position: [-1.5, 0.5, 0], rotation: [0, 30, 0], material: matte },
    tile(1.2, 0, cutOut, { position: [1.2, 1, 0], rotation: [-120, 0, 0] }),
  ],
  lights: [
    { type: 'spot', position: [-3, 5, 2], range: 12, intensity: 1.5, innerAngle: 15, outerAngle: 35 },
    { type: 'area', position: [4, 4, 2], size: [1, 0.5], intensity: 0.3 },
  ],
};

test('the zipped app runs with no other host, and matches the editor', async () => {
  const ours = await drawScene(lit, { ...SIZE, files });
  const zipped = unzipSync((await write({ format: 'zip' })).bytes);
  await validated(zipped['scene.glb']);
  const page = await openPage(undefined, { viewport: SIZE });
  await page.route('**/exported/**', (route) => {
    const path = route.request().url().split('/exported/')[1];
    const contentType = path.endsWith('.js') ? 'text/javascript' : 'text/html';
    return route.fulfill({ contentType, body: Buffer.from(zipped[path]) });
  });
  await page.goto('/exported/index.html');
  await page.locator('canvas').waitFor();
  await page.evaluate(() => new Promise(requestAnimationFrame));
  expect(mismatch(decodePng(await page.screenshot()), ours)).toBeLessThan(0.02);
  expect(page.errors).toEqual([]);
});

test('a baked GLB is valid, and a plain loader draws it as the editor draws the bake', async () => {
  await drawScene(lit, { ...SIZE, files });
  const saved = await write({ format: 'json', bake: { bounces: 1, texelDensity: 6 } });
  const ours = await drawScene(JSON.parse(Buffer.from(saved.bytes).toString()), SIZE);
  const { base64, bytes } = await write({ format: 'glb' });
  const { extensionsUsed } = await validated(bytes);
  expect(extensionsUsed.toSorted()).toEqual(['KHR_lights_punctual', 'KHR_materials_unlit']);
  expect(mismatch(await drawGlb(base64), ours)).toBeLessThan(0.02);
});
