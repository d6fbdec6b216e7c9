// A checked cloth drops over a ball on a plinth, and so meets a sphere, a box and the ground.
import { Color } from 'three';
import { paint } from './shared/paint.js';

const [PLINTH, RADIUS] = [0.5, 0.85];
const [LINEN, DYE] = ['#f8f1e4', '#c22f35'].map((hex) => new Color(hex).convertLinearToSRGB());

/** Gingham: the dye is full where a dyed warp crosses a dyed weft. */
const check = (/** @type {number} */ u, /** @type {number} */ v) =>
  LINEN.clone()
    .lerp(DYE, (Math.round(u) + Math.round(v)) / 2)
    .toArray();

export const files = { 'gingham.png': paint(64, check) };

export const scene = {
  name: 'Cloth over a sphere',
  duration: 5,
  camera: { position: [4.2, 4.2, 7.1], target: [0.25, 1.2, 0], fov: 36 },
  background: '#343f56',
  ambient: { color: '#b4c6f0', intensity: 0.2 },
  objects: [
    { name: 'Ground', geometry: { type: 'plane', size: [40, 40] }, castShadow: false, material: { color: '#a9b4c2' } },
    {
      name: 'Plinth',
      geometry: { type: 'rounded-box', size: [1.1, PLINTH, 1.1], radius: 0.05 },
      position: [0, PLINTH / 2, 0],
      material: { color: '#f0e6d8' },
    },
    {
      name: 'Ball',
      geometry: { type: 'sphere', radius: RADIUS },
      position: [0, PLINTH + RADIUS, 0],
      material: { color: '#4f9c98', specular: 0.4, shininess: 60 },
    },
    {
      name: 'Cloth',
      geometry: { type: 'cloth', size: [3.6, 3.6], resolution: 64, pins: 'none', stiffness: 0.25 },
      position: [0.05, 3.1, 0],
      rotation: [-86, 0, 12],
      material: { color: '#ffffff', colorMap: { src: 'gingham.png', repeat: [12.5, 12.5] } },
    },
  ],
  lights: [
    {
      name: 'Key',
      type: 'spot',
      position: [-4.2, 7.5, 5],
      target: [0.2, 0.8, -0.2],
      color: '#fff1dc',
      intensity: 1.35,
      range: 60,
      radius: 0.3,
      innerAngle: 16,
      outerAngle: 36,
    },
    {
      name: 'Rim',
      type: 'spot',
      position: [7, 5, -1],
      target: [0, 1, 0],
      color: '#a9c4ff',
      intensity: 0.4,
      radius: 0.5,
      innerAngle: 10,
      outerAngle: 30,
    },
  ],
};
