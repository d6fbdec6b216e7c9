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
  camera: { position: [4.2, 4.3, 7.1], target: [0.3, 1.4, 0], fov: 32 },
  background: '#a9afbb',
  toneMapping: 'neutral',
  // In place of a sky, whose shadows would cost more in each frame than both lamps.
  ambient: { color: '#e6ecff', intensity: 0.26 },
  objects: [
    {
      name: 'Ground',
      geometry: { type: 'plane', size: [18, 18], fade: 0.7 },
      castShadow: false,
      material: { color: '#dfe0e3' },
    },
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
      material: { type: 'physical', color: '#2f8f8b', roughness: 0.3 },
    },
    {
      name: 'Cloth',
      geometry: { type: 'cloth', size: [3.6, 3.6], resolution: 56, pins: 'none', stiffness: 0.15, selfCollision: true },
      position: [0.05, 3.1, 0],
      rotation: [-86, 0, 12],
      material: {
        type: 'physical',
        color: '#ffffff',
        roughness: 0.9,
        sheen: 0.1,
        colorMap: { src: 'gingham.png', repeat: [12.5, 12.5] },
      },
    },
  ],
  lights: [
    { name: 'Key', position: [-5, 8, 5], color: '#fff1dc', intensity: 108, radius: 0.55 },
    { name: 'Fill', position: [8, 7, 2], color: '#dbe6ff', intensity: 22, radius: 1 },
  ].map((light) => ({
    type: 'spot',
    target: [0, 0.8, 0],
    falloff: 'inverse-square',
    range: 60,
    innerAngle: 14,
    outerAngle: 55,
    ...light,
  })),
  // A penumbra has one step for each tap, and these are too wide for the default 24.
  shadows: { algorithm: 'progressive', searchSamples: 24, filterSamples: 80 },
};
