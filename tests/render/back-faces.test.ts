import { BoxGeometry, SphereGeometry, type BufferGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { expect, test } from 'vitest';
import { isSolid } from '../../src/render/geometry/is-solid.ts';
import { dataUri, gltfSquare } from '../support/models.ts';
import { pixelAt } from '../support/png.ts';
import { drawScene } from './draw-scene.ts';
import { everyPixel } from './geometry.ts';
import { box, toObj } from './stage.ts';

const isSolidShape = ({ attributes, index }: BufferGeometry) =>
  isSolid({ positions: Float32Array.from(attributes.position.array), indices: Uint32Array.from(index!.array) });

test('a mesh is solid if every piece is closed and faces outwards', () => {
  const [large, small] = [box([4, 4, 4], [0, 0, 0]), box([1, 1, 1], [5, 0, 0])];
  expect(isSolidShape(mergeGeometries([large, small]))).toBe(true);
  expect(isSolidShape(mergeGeometries([large, small.clone().scale(-1, 1, 1)]))).toBe(false);
  expect(isSolidShape(new BoxGeometry().setIndex([...new BoxGeometry().index!.array].slice(3)))).toBe(false);
  expect(isSolidShape(new SphereGeometry(1, 8, 4, 0, 3))).toBe(false);
});

/** A cube on white, under a light so strong that whatever faces up is white too. */
async function darkestPixel(position: number[], scale: number[]) {
  const scene = {
    camera: { position, target: [0, 0, 0], fov: 30 },
    background: '#ffffff',
    ambient: { intensity: 0 },
    lights: [{ type: 'directional', position: [0, 1, 0], intensity: 99 }],
    objects: [{ geometry: { type: 'model', src: 'a.obj' }, rotation: [0, 25, 0], scale, receiveShadow: false }],
    shadows: { algorithm: 'hard', mapSize: 64 },
  };
  const picture = await drawScene(scene, { files: { 'a.obj': toObj(new BoxGeometry()) } });
  return Math.min(...[...everyPixel(picture)].map(([x, y]) => pixelAt(picture, x, y)[0]));
}

test('a solid shows no back face at its outline, mirrored or not, and shows its walls from inside', async () => {
  // From above, only the top faces the camera.
  expect(await darkestPixel([0.1, 4, 0.2], [1, 1, 1])).toBe(255);
  expect(await darkestPixel([0.1, 4, 0.2], [-1, 1, 1])).toBe(255);
  expect(await darkestPixel([0.1, 0, 0.2], [1, 1, 1])).toBe(0);
});

test('each wall of a see-through solid dims once, whatever was drawn before it', async () => {
  const material = { color: '#000000', specular: 0, opacity: 0.5 };
  const picture = await drawScene({
    camera: { position: [0, 0, 4], target: [0, 0, 0], projection: 'orthographic' },
    background: '#ffffff',
    lights: [],
    objects: [-0.6, 0.6].map((x) => ({ geometry: { type: 'box', size: [1, 1, 1] }, position: [x, 0, 0], material })),
  });
  for (const share of [0.4, 0.6]) {
    const [red] = pixelAt(picture, share * picture.width, picture.height / 2 - 1);
    expect(Math.abs(red - 255 / 4)).toBeLessThan(2);
  }
});

test('a parallel view from within a sky shows the scene, and not the outside of the sky', async () => {
  const sky = { geometry: { type: 'sphere', radius: 40 }, castShadow: false, receiveShadow: false };
  const picture = await drawScene({
    camera: { position: [1, 2, 8], target: [0, 0, 0], projection: 'orthographic' },
    ambient: { intensity: 1 },
    lights: [],
    objects: [
      { ...sky, material: { color: '#0000ff' } },
      { geometry: { type: 'box' }, material: { color: '#ff0000' } },
    ],
  });
  expect(pixelAt(picture, 64, 64)).toEqual([255, 0, 0, 255]);
  expect(pixelAt(picture, 4, 4)).toEqual([0, 0, 255, 255]);
});

test('the far wall of a see-through solid is drawn before the near one', async () => {
  // The near wall is white in the light, and the far one black in its shadow.
  const picture = await drawScene({
    camera: { position: [0, 0, 4], target: [0, 0, 0], projection: 'orthographic' },
    background: '#ffffff',
    ambient: { intensity: 0 },
    lights: [{ type: 'directional', position: [0, 0, 9], intensity: 99 }],
    objects: [{ geometry: { type: 'box' }, material: { opacity: 0.5 } }],
    shadows: { algorithm: 'hard', mapSize: 64 },
  });
  expect(Math.abs(pixelAt(picture, 60, 62)[0] - 0.75 * 255)).toBeLessThan(2);
});

/** The red of every pixel of a picture of half-transparent black things on white. */
async function greysOf(objects: object[], position: number[]) {
  const picture = await drawScene({
    camera: { position, target: [0, 0, 0], fov: 5 },
    background: '#ffffff',
    ambient: { intensity: 1 },
    lights: [],
    objects,
  });
  return [...everyPixel(picture)].map(([x, y]) => pixelAt(picture, x, y)[0]);
}

const SMOKE = { color: '#000000', specular: 0, opacity: 0.5 };

test('the floor of a see-through box shows evenly over the ground that it stands on', async () => {
  const ground = { geometry: { type: 'plane' }, material: { color: '#ffffff' } };
  const glass = { geometry: { type: 'box', size: [8, 1, 8] }, position: [0, 0.5, 0], material: SMOKE };
  for (const position of [
    [4, 5.5, 9.2],
    [-3, 7, 2],
  ]) {
    const greys = await greysOf([ground, glass], position);
    expect(greys.filter((grey) => Math.abs(grey - 255 / 4) > 2)).toHaveLength(0);
  }
});

test('a see-through wireframe is blended once', async () => {
  const wires = { geometry: { type: 'plane' }, material: { ...SMOKE, wireframe: true } };
  // Only the diagonal is in view, and it is a side of both triangles.
  const greys = await greysOf([wires], [0, 9, 0.1]);
  expect(Math.abs(Math.min(...greys) - 255 / 4)).toBeLessThan(3);
});

test.each(['hard', 'raytraced'] as const)(
  "a cartoon's outline shadows nothing within it under %s",
  async (algorithm) => {
    const hull = new BoxGeometry(3, 3, 1).translate(1, 1, 0);
    const primitives = [
      { attributes: { POSITION: 0 }, indices: 2, material: 0 },
      { attributes: { POSITION: 3 }, indices: 4, material: 1 },
    ];
    const litAt = async (baseColorFactor: number[]) => {
      const { binary, withBuffer } = gltfSquare(
        { meshes: [{ primitives }], materials: [{}, { pbrMetallicRoughness: { baseColorFactor } }] },
        [
          ['VEC3', Float32Array.from(hull.attributes.position.array)],
          ['SCALAR', Uint16Array.from(hull.index!.array).toReversed()],
        ],
      );
      const scene = {
        camera: { position: [1, 1, 5], target: [1, 1, 0] },
        objects: [{ geometry: { type: 'model', src: 'a.gltf' } }],
        lights: [{ type: 'directional', position: [0, 1, 5] }],
        shadows: { mapSize: 64, passes: 1 },
      };
      const files = { 'a.gltf': withBuffer(dataUri(binary)) };
      return pixelAt(await drawScene(scene, { algorithm, files, view: 'visibility', width: 8, height: 8 }), 4, 4)[0];
    };
    // A white one is a room.
    expect([await litAt([0, 0, 0, 1]), await litAt([1, 1, 1, 1])]).toEqual([255, 0]);
  },
);
