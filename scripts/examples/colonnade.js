// A round temple at night. Its lamp throws a shadow to every side, so all six faces of a point light's map are in use.
import { BoxGeometry, CylinderGeometry } from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { toObj, turned } from './shared/obj.js';

const [COLUMNS, FLUTES] = [14, 14];
const [RADIUS, FLOOR, HEIGHT] = [3, 0.18, 2.9];
const LAMP = [0, 1.85, 0];
const STONE = { color: '#e0d8cb' };

function flutedShaft() {
  const shaft = new CylinderGeometry(1, 1, 1, 3 * FLUTES, 3, true).translate(0, 0.5, 0);
  const { position } = shaft.attributes;
  for (let at = 0; at < position.count; at++) {
    const [x, rise, z] = [position.getX(at), position.getY(at), position.getZ(at)];
    const groove = Math.abs(Math.sin((Math.atan2(x, z) * FLUTES) / 2));
    const radius = (0.2 - 0.04 * rise ** 1.6) * (1 - 0.08 * groove);
    position.setXYZ(at, x * radius, 0.2 + rise * (HEIGHT - 0.44), z * radius);
  }
  return toCreasedNormals(shaft, 0.6);
}

const column = [
  new BoxGeometry(0.56, 0.08, 0.56).translate(0, 0.04, 0),
  turned(24, [0.25, 0.08, 0.27, 0.11, 0.25, 0.145, 0.22, 0.15, 0.225, 0.18, 0.21, 0.21, 0, 0.21]),
  flutedShaft(),
  turned(24, [0, 0, 0.175, 0, 0.175, 0.04, 0.22, 0.1, 0.25, 0.16]).translate(0, HEIGHT - 0.25, 0),
  new BoxGeometry(0.54, 0.09, 0.54).translate(0, HEIGHT - 0.045, 0),
];
const cornice = [-0.23, 0, 0.23, 0, 0.23, 0.2, 0.27, 0.2, 0.27, 0.27, 0.36, 0.34, 0.36, 0.4, -0.23, 0.4, -0.23, 0];
const ring = cornice.map((value, at) => (at % 2 === 0 ? RADIUS + value : value));
const steps = [4.1, 0, 4.1, 0.06, 3.8, 0.06, 3.8, 0.12, 3.5, 0.12, 3.5, FLOOR, 0, FLOOR];
const stand = [0.34, 0, 0.34, 0.05, 0.1, 0.12, 0.035, 0.3, 0.02, 1.38, 0.06, 1.46, 0, 1.46];

export const files = {
  'column.obj': toObj(column),
  'cornice.obj': toObj([turned(72, ring)]),
  'steps.obj': toObj([turned(72, steps)]),
  'stand.obj': toObj([turned(20, stand)]),
};

/** @type {(src: keyof typeof files) => object} */
const model = (src) => ({ type: 'model', src });

const columns = Array.from({ length: COLUMNS }, (_, index) => {
  const angle = (2 * Math.PI * index) / COLUMNS;
  return {
    name: `Column ${index + 1}`,
    parent: 'columns',
    geometry: model('column.obj'),
    position: [RADIUS * Math.sin(angle), 0, RADIUS * Math.cos(angle)],
    rotation: [0, (360 * index) / COLUMNS, 0],
    material: STONE,
  };
});

export const scene = {
  name: 'Colonnade',
  camera: { position: [2.8, 5.7, 12.3], target: [0, 0.85, 0], fov: 37 },
  background: '#141b30',
  toneMapping: 'neutral',
  ambient: { intensity: 0 },
  environment: { sky: 'night', color: '#fff0dc', intensity: 1.1, rotation: 25 },
  objects: [
    {
      name: 'Ground',
      geometry: { type: 'plane', size: [34, 34], fade: 0.7 },
      castShadow: false,
      material: { color: '#d9d6d0' },
    },
    { name: 'Steps', geometry: model('steps.obj'), castShadow: false, material: { color: '#857f76' } },
    { id: 'columns', name: 'Columns', geometry: { type: 'group' }, position: [0, FLOOR, 0] },
    ...columns,
    { name: 'Cornice', geometry: model('cornice.obj'), position: [0, FLOOR + HEIGHT, 0], material: STONE },
    {
      name: 'Lamp stand',
      geometry: model('stand.obj'),
      position: [0, FLOOR, 0],
      castShadow: false,
      material: { type: 'physical', color: '#8a6a3c', metalness: 1, roughness: 0.4 },
    },
    {
      name: 'Globe',
      geometry: { type: 'sphere' },
      position: LAMP,
      scale: [0.44, 0.44, 0.44],
      castShadow: false,
      material: { type: 'physical', color: '#000000', emissive: '#ffd9a0', emissiveIntensity: 4 },
    },
  ],
  lights: [
    {
      name: 'Lamp',
      type: 'point',
      position: LAMP,
      color: '#ffc48a',
      intensity: 52,
      falloff: 'inverse-square',
      range: 40,
      radius: 0.12,
    },
  ],
  shadows: { filterSamples: 48 },
};
