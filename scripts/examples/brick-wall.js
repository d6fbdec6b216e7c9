// Three flat bays of one brickwork under three equal lamps, so that only the kind of relief differs.
import { MathUtils, Vector3 } from 'three';
import { lettering } from './shared/lettering.js';
import { toObj } from './shared/obj.js';
import { hash, noise, paint } from './shared/paint.js';

const { euclideanModulo: wrap, lerp, smoothstep } = MathUtils;
const [SIDE, BRICKS, COURSES] = [384, 4, 12];
const [BAY, PIER, BASE] = [2.4, 0.3, 0.55];
/** White above black, as a share of the image's width: what a height map of strength 1 stands for. */
const RELIEF = 0.02;
const STONE = { color: '#a59d90' };

/**
 * The brick at a point, and how much of the point is brick rather than mortar.
 * @type {(u: number, v: number) => { pick: (key: number) => number, face: number }}
 */
function brickAt(u, v) {
  const course = Math.floor(v * COURSES);
  const along = u * BRICKS + course / 2;
  const [x, y] = [
    (0.5 - Math.abs(wrap(along, 1) - 0.5)) / BRICKS,
    (0.5 - Math.abs(wrap(v * COURSES, 1) - 0.5)) / COURSES,
  ];
  const inset = Math.min(x, y) + 0.004 * noise(u, v, 40);
  return {
    pick: (key) => hash(wrap(Math.floor(along), BRICKS), wrap(course, COURSES), key),
    face: smoothstep(inset, 0.003, 0.015),
  };
}

/** @type {(u: number, v: number) => number} */
function heightAt(u, v) {
  const { pick, face } = brickAt(u, v);
  return 0.08 + face * (0.5 + 0.22 * pick(1) + 0.14 * noise(u, v, 24)) + 0.05 * noise(u, v, 80);
}

/** @type {(u: number, v: number) => number[]} */
function normalAt(u, v) {
  const step = 1 / SIDE;
  const rises = [heightAt(u + step, v) - heightAt(u - step, v), heightAt(u, v + step) - heightAt(u, v - step)];
  const normal = new Vector3(-rises[0], -rises[1], (2 * step) / RELIEF).normalize();
  return normal.toArray().map((part) => (part + 1) / 2);
}

/** @type {(u: number, v: number) => number[]} */
function colorAt(u, v) {
  const { pick, face } = brickAt(u, v);
  const clay = [0.72, lerp(0.35, 0.45, pick(2)), lerp(0.26, 0.31, pick(2))];
  const firing = lerp(0.72, 1.08, pick(3) ** 0.6) + 0.14 * noise(u, v, 16) + 0.08 * noise(u, v, 64);
  return [0.55, 0.52, 0.47].map((mortar, channel) => lerp(mortar, clay[channel] * firing, smoothstep(face, 0, 0.4)));
}

const BAYS = [
  { name: 'Height', maps: { heightMap: { src: 'height.png' } } },
  { name: 'Normal', maps: { normalMap: { src: 'normal.png' } } },
  // Parallax moves the picture but tilts no normal, so it goes with a map that does.
  { name: 'Parallax', maps: { normalMap: { src: 'normal.png' }, parallaxMap: { src: 'height.png', strength: 1.5 } } },
].map((bay, index) => ({ ...bay, x: (index - 1) * (BAY + PIER), sign: `sign-${bay.name.toLowerCase()}.obj` }));

export const files = {
  'color.png': paint(SIDE, colorAt, 85),
  'height.png': paint(SIDE, (u, v) => [heightAt(u, v)]),
  'normal.png': paint(SIDE, normalAt, 50),
  ...Object.fromEntries(BAYS.map(({ name, sign }) => [sign, toObj(lettering(name.toUpperCase()))])),
};

/** @type {(name: string, position: number[], scale: number[]) => object} */
const block = (name, position, scale) => ({
  name,
  parent: 'frame',
  geometry: { type: 'box' },
  position,
  scale,
  material: STONE,
});
const LENGTH = 3 * BAY + 4 * PIER;

export const scene = {
  name: 'Brick wall',
  camera: { position: [-3.5, 2.2, 9.5], target: [-0.45, 1.35, 0], fov: 38 },
  background: '#181c26',
  ambient: { color: '#b4c6f0', intensity: 0.13 },
  objects: [
    { name: 'Ground', geometry: { type: 'plane', size: [30, 30] }, castShadow: false, material: { color: '#6c6c70' } },
    ...BAYS.map(({ name, maps, x }) => ({
      name: `${name} map`,
      geometry: { type: 'plane', size: [BAY, BAY] },
      position: [x, BASE + BAY / 2, 0],
      rotation: [90, 0, 0],
      material: { color: '#ffffff', specular: 0.06, shininess: 14, colorMap: { src: 'color.png' }, ...maps },
    })),
    { id: 'frame', name: 'Stonework', geometry: { type: 'group' } },
    block('Base', [0, BASE / 2, -0.08], [LENGTH + 0.1, BASE, 0.44]),
    block('Coping', [0, BASE + BAY + 0.07, -0.1], [LENGTH + 0.2, 0.14, 0.42]),
    ...[-1.5, -0.5, 0.5, 1.5].map((place, index) =>
      block(`Pier ${index + 1}`, [place * (BAY + PIER), BASE + BAY / 2, -0.09], [PIER, BAY, 0.34]),
    ),
    ...BAYS.map(({ name, sign, x }) => ({
      name: `${name} sign`,
      parent: 'frame',
      geometry: { type: 'model', src: sign },
      position: [x, BASE / 2, 0.15],
      scale: [0.19, 0.19, 0.19],
      material: { color: '#2b2622' },
    })),
  ],
  lights: BAYS.map(({ name, x }) => ({
    name: `${name} lamp`,
    type: 'spot',
    position: [x - 0.7, 4.7, 2],
    target: [x, 1.3, 0.1],
    color: '#ffe9cc',
    intensity: 1.75,
    range: 20,
    radius: 0.1,
    innerAngle: 12,
    outerAngle: 38,
  })),
};
