// Three flat bays of one brickwork under one low sun. A height map and a normal map of one surface look the same, so
// each bay has the surface that its kind of map is best at.
import { MathUtils, Vector3 } from 'three';
import { lettering } from './shared/lettering.js';
import { toObj } from './shared/obj.js';
import { hash, noise, paint } from './shared/paint.js';

const { euclideanModulo: wrap, lerp, smoothstep } = MathUtils;
const [SIDE, BRICKS, COURSES] = [384, 4, 10];
const [BAY, PIER, BASE, TOE] = [2.4, 0.26, 0.62, 0.06];
/** White above black, as a share of the image's width: what a map of strength 1 stands for. */
const RELIEF = 0.02;
/** How far the third bay swells, in that unit. */
const SWELL = 10;
const STONE = { color: '#e6dfd2' };

/**
 * The brick at a point, how far inside its edge the point is, and how much of the point is brick rather than mortar.
 * @type {(u: number, v: number) => { pick: (key: number) => number, inset: number, face: number }}
 */
function brickAt(u, v) {
  const course = Math.floor(v * COURSES);
  const along = u * BRICKS + course / 2;
  const inset = Math.min(
    (0.5 - Math.abs(wrap(along, 1) - 0.5)) / BRICKS,
    (0.5 - Math.abs(wrap(v * COURSES, 1) - 0.5)) / COURSES,
  );
  return {
    pick: (key) => hash(wrap(Math.floor(along), BRICKS), wrap(course, COURSES), key),
    inset,
    face: smoothstep(inset, 0.002, 0.011),
  };
}

/** @typedef {(u: number, v: number) => number} Heights */

/** Rough faces, which are easy to paint as heights. @type {Heights} */
function roughAt(u, v) {
  const lumps = 0.42 * noise(u, v, 22) + 0.2 * noise(u, v, 47) + 0.07 * noise(u, v, 96);
  return 0.05 + smoothstep(brickAt(u, v).inset, 0.002, 0.02) * (0.58 + lumps);
}

/** Faces that are cut to a ridge. A normal map holds each flat facet exactly, as one colour. @type {Heights} */
const facetedAt = (u, v) => (0.6 * Math.max(brickAt(u, v).inset - 0.005, 0)) / RELIEF;

/** A round swelling, from 0 to 1. Parallax takes one step, which suits what is deep and smooth. @type {Heights} */
const swellAt = (u, v) => 1 - smoothstep(Math.hypot(u - 0.5, v - 0.5), 0, 0.47);

/** @type {(heightAt: Heights) => (u: number, v: number) => number[]} */
const normalsOf = (heightAt) => (u, v) => {
  const step = 0.5 / SIDE;
  const rises = [heightAt(u + step, v) - heightAt(u - step, v), heightAt(u, v + step) - heightAt(u, v - step)];
  const normal = new Vector3(-rises[0], -rises[1], (2 * step) / RELIEF).normalize();
  return normal.toArray().map((part) => (part + 1) / 2);
};

/** @type {(u: number, v: number) => number[]} */
function colorAt(u, v) {
  const { pick, face } = brickAt(u, v);
  const clay = [0.76, lerp(0.42, 0.47, pick(2)), lerp(0.32, 0.35, pick(2))];
  const firing = lerp(0.88, 1.05, pick(3)) + 0.06 * noise(u, v, 16) + 0.04 * noise(u, v, 64);
  return [0.8, 0.76, 0.7].map((mortar, channel) => lerp(mortar, clay[channel] * firing, smoothstep(face, 0, 0.6)));
}

const BAYS = [
  { name: 'Height', maps: { heightMap: { src: 'rough-height.png', strength: 1.2 } } },
  { name: 'Normal', maps: { normalMap: { src: 'faceted-normal.png' } } },
  // Parallax moves the picture but tilts no normal, so it goes with a map that does.
  {
    name: 'Parallax',
    maps: { normalMap: { src: 'swell-normal.png' }, parallaxMap: { src: 'swell-height.png', strength: SWELL } },
  },
].map((bay, index) => ({ ...bay, x: (index - 1) * (BAY + PIER), sign: `sign-${bay.name.toLowerCase()}.obj` }));

export const files = {
  'color.png': paint(SIDE, colorAt, 127),
  'rough-height.png': paint(SIDE, (u, v) => [roughAt(u, v)]),
  'faceted-normal.png': paint(SIDE, normalsOf(facetedAt)),
  'swell-height.png': paint(SIDE, (u, v) => [swellAt(u, v)]),
  'swell-normal.png': paint(
    SIDE,
    normalsOf((u, v) => SWELL * swellAt(u, v) + 0.12 * brickAt(u, v).face),
  ),
  ...Object.fromEntries(BAYS.map(({ name, sign }) => [sign, toObj(lettering(name.toUpperCase()))])),
};

/** @type {(name: string, position: number[], size: number[], material?: object) => object} */
const block = (name, position, size, material = STONE) => ({
  name,
  parent: 'frame',
  geometry: { type: 'rounded-box', size, radius: 0.04 },
  position,
  material,
});
const LENGTH = 3 * BAY + 4 * PIER;

export const scene = {
  name: 'Brick wall',
  camera: { position: [-4.6, 3.9, 10.6], target: [-0.35, 1.45, 0], fov: 32 },
  background: '#c9ced6',
  toneMapping: 'neutral',
  ambient: { intensity: 0 },
  environment: { sky: 'clear', color: '#fff0dc', intensity: 0.42, rotation: 110 },
  objects: [
    {
      name: 'Ground',
      geometry: { type: 'plane', size: [26, 26], fade: 0.7 },
      castShadow: false,
      material: { color: '#c4c3c2' },
    },
    ...BAYS.map(({ name, maps, x }) => ({
      name: `${name} map`,
      geometry: { type: 'plane', size: [BAY, BAY] },
      position: [x, BASE + BAY / 2, 0],
      rotation: [90, 0, 0],
      material: { color: '#ffffff', specular: 0.05, shininess: 14, colorMap: { src: 'color.png' }, ...maps },
    })),
    { id: 'frame', name: 'Stonework', geometry: { type: 'group' } },
    // Where two lit faces meet, a multisampled pixel can take the shade of the hidden part of one, as a dashed line.
    // A recessed foot puts that joint in shadow.
    block('Foot', [0, TOE / 2, -0.1], [LENGTH - 0.1, 2 * TOE, 0.26], { color: '#4a4642' }),
    block('Base', [0, (BASE + TOE) / 2, -0.1], [LENGTH + 0.1, BASE - TOE, 0.44]),
    {
      name: 'Coping',
      parent: 'frame',
      geometry: { type: 'box', size: [LENGTH + 0.16, 0.14, 0.44] },
      position: [0, BASE + BAY + 0.07, -0.1],
      material: STONE,
    },
    ...[-1.5, -0.5, 0.5, 1.5].map((place, index) =>
      block(`Pier ${index + 1}`, [place * (BAY + PIER), BASE + BAY / 2, -0.1], [PIER + 0.02, BAY, 0.34]),
    ),
    ...BAYS.map(({ name, sign, x }) => ({
      name: `${name} sign`,
      parent: 'frame',
      geometry: { type: 'model', src: sign },
      position: [x, (BASE + TOE) / 2, 0.12],
      scale: [0.21, 0.21, 0.04],
      // As paint. The shadow of a raised letter would be a few texels wide, and show them.
      castShadow: false,
      material: { color: '#4a4642' },
    })),
  ],
  lights: [
    { name: 'Sun', type: 'directional', position: [6, 5, 4], color: '#ffefd8', intensity: 1.5, angularDiameter: 4 },
  ],
  shadows: { algorithm: 'progressive', mapSize: 2048, filterSamples: 48 },
};
