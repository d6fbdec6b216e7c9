// A flag on a pole in the late sun. Light shines on both of its sides in turn, and its folds shade one another.
import { Color } from 'three';
import { paint } from './shared/paint.js';

const [WIDTH, HEIGHT] = [3, 1.9];
const [POLE_X, POLE_HEIGHT] = [-1.7, 3.9];
const [RED, CREAM, GOLD, NAVY] = ['#d9483b', '#f7f0e1', '#f5b942', '#23497a'].map((hex) =>
  new Color(hex).convertLinearToSRGB(),
);

/** How much of a texel is inside a shape, from its distance beyond the shape's edge. */
const inside = (/** @type {number} */ distance) => Math.min(Math.max(0.5 - distance / 0.008, 0), 1);

/** A sun that rises out of the sea. */
function design(/** @type {number} */ u, /** @type {number} */ v) {
  const [x, y] = [u * WIDTH, v * HEIGHT];
  const swell = y - 0.045 * Math.sin(9 * x);
  return RED.clone()
    .lerp(GOLD, inside(Math.hypot(x - 1.15, y - 0.98) - 0.52))
    .lerp(CREAM, inside(swell - 0.74))
    .lerp(NAVY, inside(swell - 0.62))
    .lerp(CREAM, inside(Math.abs(swell - 0.36) - 0.035))
    .toArray();
}

export const files = { 'flag.png': paint(512, design, 63) };

/** @type {(name: string, radius: number, from: number, to: number, material: object) => object} */
const post = (name, radius, from, to, material) => ({
  name,
  geometry: { type: 'cylinder', radius, height: to - from },
  position: [POLE_X, (from + to) / 2, 0],
  material,
});

const STONE = { color: '#e9e2d4' };

export const scene = {
  name: 'Flag in the wind',
  duration: 30,
  camera: { position: [2.4, 3.6, 9], target: [0.45, 1.8, 0], fov: 34 },
  background: '#bcd8f0',
  toneMapping: 'neutral',
  // In place of a sky, whose shadows would cost several times the sun's in each frame.
  ambient: { color: '#c4d8ff', intensity: 0.42 },
  objects: [
    {
      name: 'Ground',
      geometry: { type: 'plane', size: [30, 30], fade: 0.75 },
      castShadow: false,
      material: { color: '#ded8cb' },
    },
    post('Lower step', 0.7, 0, 0.12, STONE),
    post('Upper step', 0.42, 0.12, 0.26, STONE),
    post('Pole', 0.04, 0.26, POLE_HEIGHT, { color: '#f4f4f4', specular: 0.4 }),
    {
      name: 'Finial',
      geometry: { type: 'sphere', radius: 0.09 },
      position: [POLE_X, POLE_HEIGHT + 0.07, 0],
      material: { type: 'physical', color: '#ffcb5e', metalness: 1, roughness: 0.4 },
    },
    {
      name: 'Flag',
      geometry: {
        type: 'cloth',
        size: [WIDTH, HEIGHT],
        resolution: 48,
        pins: 'left',
        stiffness: 0.4,
        wind: [9, 0, -1],
        selfCollision: true,
      },
      position: [POLE_X + 0.03 + WIDTH / 2, POLE_HEIGHT - 0.12 - HEIGHT / 2, 0],
      material: {
        type: 'physical',
        color: '#ffffff',
        roughness: 0.6,
        sheen: 0.08,
        colorMap: { src: 'flag.png', clamp: true },
      },
    },
  ],
  lights: [
    {
      name: 'Sun',
      type: 'directional',
      position: [-4.6, 5.4, 5.2],
      color: '#fff0d8',
      intensity: 1.3,
      angularDiameter: 2,
    },
  ],
  shadows: { algorithm: 'progressive', searchSamples: 16, filterSamples: 64 },
};
