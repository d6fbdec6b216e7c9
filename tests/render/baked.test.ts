import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { callInPage, openPage, type TestPage } from '../support/page.ts';
import type { drawBaked, HandBake, Look } from './baked.page.ts';

let page: TestPage;
beforeAll(async () => void (page = await openPage()));
afterEach(() => expect(page.errors.splice(0)).toEqual([]));

/** The middles of the atlas's four columns. */
const COLUMNS = [-3, -1, 1, 3];
const bothSides = (row: number[]) => [...row, ...row];
const even = (value: number) => Array<number>(8).fill(value);

/** The left half lies in a baked shadow. */
const BAKE: HandBake = {
  direct: bothSides([0, 0, 0.5, 0.5]),
  indirect: even(0.1),
  skyVisibility: even(1),
  masks: [bothSides([0, 0, 1, 1])],
  probes: { upward: [0, 0.4], masks: [1, 1] },
};

const MATTE = { color: '#ffffff' };
const PHYSICAL = { type: 'physical', color: '#ffffff', metalness: 0, roughness: 1, specularIntensity: 0 };
const MOTIONS = [{ type: 'spin' }];
/** It throws the shadow of what is 2 high by 2 along z, and gives the ground 0.5. */
const SUN = { type: 'directional', position: [0, 5, -5], intensity: Math.SQRT1_2, angularDiameter: 0.1 };

const ground = (material: object) => ({ geometry: { type: 'plane', size: [8, 8] }, material });
const plank = (z: number, fields = {}) => ({
  geometry: { type: 'box', size: [8, 0.01, 1] },
  position: [0, 2, z],
  material: MATTE,
  ...fields,
});

/** From straight above or below, the ground fills the picture. */
async function draw(
  objects: object[],
  bake: HandBake | null,
  look: Look = {},
  { height = 40, ...fields }: { height?: number; [field: string]: unknown } = {},
) {
  const fov = (360 / Math.PI) * Math.atan(0.1);
  const camera = { position: [0, height, 1e-3], target: [0, 0, 0], fov, projection: 'orthographic' };
  const scene = { camera, objects, lights: [SUN], ambient: { intensity: 0 }, ...fields };
  const path = '/tests/render/baked.page.ts';
  const drawn = await callInPage<Awaited<ReturnType<typeof drawBaked>>>(page, path, 'drawBaked', scene, bake, look);
  const byte = (x: number, z: number, channel = 0) => drawn.rows[8 * z + 32][4 * (8 * x + 32) + channel] / 255;
  const light = (x: number, z = 0) =>
    byte(x, z) > 0.04045 ? ((byte(x, z) + 0.055) / 1.055) ** 2.4 : byte(x, z) / 12.92;
  return { ...drawn, byte, light, row: (z = 0) => COLUMNS.map((x) => light(x, z)) };
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 1.3));

test('a matte surface shows the baked light of the side that is seen, and the live light if asked to', async () => {
  const bake = { ...BAKE, direct: [0.1, 0.2, 0.3, 0.4, 0.7, 0.7, 0.7, 0.7] };
  expect((await draw([ground(MATTE)], bake)).row()).toEqual(near([0.2, 0.3, 0.4, 0.5]));
  expect((await draw([ground(MATTE)], bake, {}, { height: -40 })).row()).toEqual(near([0.8, 0.8, 0.8, 0.8]));
  expect((await draw([ground(MATTE)], bake, { isBaked: false })).row()).toEqual(near([0.5, 0.5, 0.5, 0.5]));
});

test('a still scene draws no shadow map, and its lightmaps are freed with it', async () => {
  const objects = [ground(MATTE), plank(-2)];
  const live = await draw(objects, null);
  const baked = await draw(objects, BAKE);
  expect(live.drawCalls).toBeGreaterThan(objects.length);
  expect(baked.drawCalls).toBe(objects.length);
  expect(baked.casters).toBe(2);
  expect((await draw(objects, null)).textures).toBe(live.textures);
});

test('texels show as squares without filtering, and under a grid', async () => {
  expect((await draw([ground(MATTE)], BAKE)).light(0.25)).toBeCloseTo(0.43, 1);
  expect((await draw([ground(MATTE)], BAKE, { filtersLightmaps: false })).light(0.25)).toBeCloseTo(0.6, 1.5);
  const { light } = await draw([ground(MATTE)], BAKE, { showsTexels: true });
  expect(light(3)).toBeCloseTo(0.6, 1.5);
  expect(light(2)).toBeLessThan(0.45);
});

describe.each([
  ['Phong', MATTE],
  ['physical', PHYSICAL],
])('a %s surface', (_, material) => {
  const halfShadow = { ...BAKE, masks: [bothSides([0, 0.5, 1, 1])] };

  test('takes the shadow of what moves once, and that of what is still only from the bake', async () => {
    const objects = [ground(material), plank(-3.5), plank(0.5, { motions: MOTIONS })];
    const { row } = await draw(objects, halfShadow);
    expect(row(-1.5)).toEqual(near([0.1, 0.35, 0.6, 0.6]));
    expect(row(2.5)).toEqual(near([0.1, 0.1, 0.1, 0.1]));
  });

  test('is shadowed by still casters under a light that moves', async () => {
    const lights = [{ ...SUN, intensity: 0.2 * Math.SQRT2, motions: [{ type: 'orbit' }] }, SUN];
    const { row } = await draw([ground(material), plank(-2)], halfShadow, {}, { lights });
    expect(row(2)).toEqual(near([0.3, 0.55, 0.8, 0.8]));
    expect(row(0)).toEqual(near([0.1, 0.1, 0.1, 0.1]));
  });

  test('that moves is lit by the probes round it', async () => {
    const tile = { geometry: { type: 'plane', size: [1, 1] }, material, motions: MOTIONS };
    const tiles = [-2, 2].map((x) => ({ ...tile, position: [x, 1, 0] }));
    const { light } = await draw(tiles, { ...BAKE, probes: { upward: [0, 0.4], masks: [0, 1] } });
    expect([light(-2), light(2)]).toEqual(near([0.1 + 0.125, 0.3 + 0.375]));
  });

  test("takes the sky's light from the bake, less what a moving object hides", async () => {
    const sky = { lights: [], environment: { intensity: 0.5 } };
    const bake = {
      ...BAKE,
      direct: even(0),
      indirect: bothSides([0.2, 0.2, 0.5, 0.5]),
      skyVisibility: bothSides([0, 0, 1, 1]),
    };
    expect((await draw([ground(material)], bake, {}, sky)).row()).toEqual(near([0.2, 0.2, 0.5, 0.5]));
    const wall = { geometry: { type: 'box', size: [8, 3, 0.1] }, position: [0, 1.5, 0], motions: MOTIONS };
    const { light } = await draw([ground(material), wall], bake, {}, sky);
    expect(light(-3, 0.5)).toBeCloseTo(0.2, 1.5);
    expect(light(1, 0.5)).toBeLessThan(0.4);
  });
});

test.each([
  ['Phong', { color: '#000000', specular: 0.5, shininess: 2 }],
  ['physical', { type: 'physical', color: '#ffffff', metalness: 1, roughness: 0.7 }],
])('%s highlights stay live, each under the mask of its own light', async (_, material) => {
  // three puts these in another order than the document's.
  const lights = [
    SUN,
    { type: 'area', position: [1, 4, 0], size: [2, 2], intensity: 0.2 },
    { type: 'point', position: [3, 4, 0], intensity: 0.3 },
  ];
  const masks = [[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]].map(bothSides); // prettier-ignore
  const bake = { ...BAKE, indirect: even(0), masks };
  const { row } = await draw([ground(material)], bake, { filtersLightmaps: false }, { lights });
  const alone = [];
  for (const [at, light] of lights.entries()) {
    const dimmed = lights.map((other) => (other === light ? light : { ...other, intensity: 0 }));
    alone.push((await draw([ground(material)], null, {}, { lights: dimmed })).row()[at + 1]);
  }
  expect(Math.min(...alone)).toBeGreaterThan(0.04);
  expect(row()).toEqual([0, ...alone].map((value) => expect.closeTo(value, 2)));
});

test('the visibility view and a shadow catcher show the baked shadow', async () => {
  const { byte } = await draw([ground(MATTE)], BAKE, { view: 'visibility' });
  expect([byte(-3, 0), byte(3, 0)]).toEqual([0, 1]);
  const caught = await draw([ground(MATTE)], { ...BAKE, indirect: even(0) }, { transparent: true });
  expect([caught.byte(-3, 0, 3), caught.byte(3, 0, 3)]).toEqual(near([1, 0]));
});
