// An avenue 200 units long at the end of the day. One map would blur its railings away, so the sun has four cascades.
import { BoxGeometry, Color, CylinderGeometry, ExtrudeGeometry, Float32BufferAttribute } from 'three';
import { IcosahedronGeometry, Path, Shape } from 'three';
import { toObj, turned } from './shared/obj.js';
import { hash, noise, paint } from './shared/paint.js';

/** @typedef {import('three').BufferGeometry} Geometry */

const [LENGTH, ROAD, BAY] = [200, 7, 10];
const BAYS = LENGTH / BAY;
const IRON = { color: '#465054', specular: 0.3 };
const STONE = { color: '#eadbc4' };

/** @type {(size: number[], x: number, y: number, z: number) => Geometry} */
const bar = (size, x, y, z) => new BoxGeometry(...size).translate(x, y, z);

/** @type {(shape: Geometry, color: Color) => Geometry} */
function painted(shape, color) {
  const values = Array.from({ length: shape.attributes.position.count }, () => color.toArray());
  return shape.setAttribute('color', new Float32BufferAttribute(values.flat(), 3));
}

const crown = Array.from({ length: 26 }, (_, index) => {
  const rise = index / 25;
  const out = 1.45 * Math.sin(Math.PI * (0.2 + 0.78 * rise)) * (0.6 + 0.5 * hash(index, 1));
  const clump = new IcosahedronGeometry(0.6 + 0.4 * hash(index, 2), 0).rotateX(index);
  const tone = new Color().setHSL(0.07 + 0.07 * hash(index, 3), 0.8, 0.48 + 0.1 * rise);
  return painted(clump.translate(out, 3.7 + 4 * rise, 0).rotateY(2.4 * index), tone);
});
const trunk = painted(new CylinderGeometry(0.11, 0.21, 5, 7).translate(0, 2.5, 0), new Color(0.45, 0.34, 0.27));

const pickets = Array.from({ length: 3 * BAY }, (_, index) =>
  new CylinderGeometry(0.02, 0.035, 1.4, 4, 1, true).translate(0, 0.7, (index + 0.5) / 3 - BAY / 2),
);
const rails = [0.22, 1.15].map((y) => bar([0.04, 0.05, BAY], 0, y, 0));

const lamp = [
  turned(8, [0.15, 0, 0.13, 0.5, 0.055, 0.7, 0.04, 3, 0.14, 3.1, 0, 3.1]),
  ...[0, 1, 2, 3].map((side) => bar([0.025, 0.45, 0.025], 0.15, 3.3, 0).rotateY((side * Math.PI) / 2)),
  turned(4, [0, 3.5, 0.28, 3.5, 0.05, 3.75, 0, 3.95]),
];
const bench = [
  ...[-0.16, 0, 0.16].map((x) => bar([0.12, 0.04, 1.9], x, 0.45, 0)),
  ...[0.62, 0.76, 0.9].map((y) => bar([0.04, 0.09, 1.9], -0.25, y, 0)),
  ...[-0.8, 0.8].flatMap((z) => [bar([0.06, 0.94, 0.06], -0.29, 0.47, z), bar([0.06, 0.44, 0.06], 0.18, 0.22, z)]),
];

const outline = new Shape().moveTo(-8, -1).lineTo(8, -1).lineTo(8, 16).lineTo(-8, 16);
outline.holes.push(new Path().moveTo(-3.5, -0.5).lineTo(3.5, -0.5).absarc(0, 8, 3.5, 0, Math.PI));
const arch = [new ExtrudeGeometry(outline, { depth: 4, bevelEnabled: false }), bar([17.5, 0.9, 5.5], 0, 13.6, 2)];

/** @type {(u: number, v: number) => number[]} */
function pavingAt(u, v) {
  const row = Math.floor(8 * v);
  const along = (4 * u + row / 2) % 4;
  const isJoint = along % 1 < 0.025 || (8 * v) % 1 < 0.05;
  return [isJoint ? 0.78 : 0.9 + 0.07 * hash(Math.floor(along), row) + 0.03 * noise(u, v, 16)];
}

export const files = {
  'tree.obj': toObj([trunk, ...crown]),
  'railing.obj': toObj([...pickets, ...rails, bar([0.14, 1.6, 0.14], 0, 0.8, BAY / 2)]),
  'lamp.obj': toObj(lamp),
  'bench.obj': toObj(bench),
  'arch.obj': toObj(arch),
  'paving.png': paint(256, pavingAt),
};

/**
 * A group with `count` copies of a model, spread evenly from one end of the avenue to the other.
 * @type {(name: string, model: string, count: number, fieldsAt: (index: number, z: number) => object) => object[]}
 */
function row(name, model, count, fieldsAt) {
  const id = name.toLowerCase().replaceAll(' ', '-');
  const copies = Array.from({ length: count }, (_, index) => ({
    name: `${model} ${index + 1}`,
    parent: id,
    geometry: { type: 'model', src: `${model.toLowerCase()}.obj` },
    ...fieldsAt(index, LENGTH * (0.5 - (index + 0.5) / count)),
  }));
  return [{ id, name, geometry: { type: 'group' } }, ...copies];
}

/** @type {(name: string, x: number) => object[]} */
const trees = (name, x) =>
  row(name, 'Tree', BAYS, (index, z) => ({
    position: [x, 0, z],
    rotation: [0, 360 * hash(index, x), 0],
    scale: [1.1, 0.95 + 0.25 * hash(x, index), 1.1],
    material: { color: '#ffffff', diffuse: 0.8, shading: 'flat' },
  }));

export const scene = {
  name: 'Avenue',
  camera: { position: [1.3, 1.7, 92.5], target: [-0.2, 1.1, 83], fov: 48 },
  background: '#f6d9b4',
  toneMapping: 'neutral',
  ambient: { intensity: 0 },
  environment: { sky: 'clear', intensity: 0.45, rotation: -40, background: true },
  objects: [
    {
      name: 'Ground',
      geometry: { type: 'plane', size: [420, 420], fade: 0.5 },
      castShadow: false,
      material: { color: '#7c8a56' },
    },
    {
      name: 'Road',
      geometry: { type: 'plane', size: [ROAD, LENGTH] },
      position: [0, 0.03, 0],
      castShadow: false,
      material: { color: '#e6dccd', colorMap: { src: 'paving.png', repeat: [ROAD / 2.5, LENGTH / 2.5] } },
    },
    ...trees('West trees', -6),
    ...trees('East trees', 6),
    ...row('Railings', 'Railing', BAYS, (_, z) => ({ position: [-ROAD / 2, 0, z], material: IRON })),
    ...row('Lamps', 'Lamp', BAYS / 2, (_, z) => ({ position: [ROAD / 2 + 0.2, 0, z - 8], material: IRON })),
    ...row('Benches', 'Bench', BAYS / 2, (_, z) => ({ position: [-2.7, 0, z - 6], material: { color: '#a8683c' } })),
    { name: 'Arch', geometry: { type: 'model', src: 'arch.obj' }, position: [0, 0, -LENGTH / 2 - 4], material: STONE },
  ],
  lights: [
    {
      name: 'Sun',
      type: 'directional',
      position: [-12, 4.2, 89],
      target: [0, 0, 84],
      color: '#ffcf94',
      intensity: 2.6,
      angularDiameter: 0.53,
      cascades: 4,
    },
  ],
  shadows: { mapSize: 2048 },
};
