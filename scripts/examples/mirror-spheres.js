// Mirrors that show one another, the floor and its shadows. Only the ray tracer draws reflections, so it is chosen.
import { MathUtils } from 'three';
import { noise, paint } from './shared/paint.js';

const { clamp, lerp, smoothstep } = MathUtils;
const HAZE = [0.93, 0.9, 0.87];
const AMBIENT = 0.32;

/** Two squares each way. @type {(u: number, v: number) => number[]} */
function chequerAt(u, v) {
  const [across, along] = [u, v].map((share) => clamp(30 * Math.sin(2 * Math.PI * share), -1, 1));
  return [0.86 + 0.14 * across * along];
}

/**
 * Clouds on a level sheet, as a sphere's UVs see them. An even sky would leave the mirrors looking like paint.
 * @type {(u: number, v: number) => number[]}
 */
function skyAt(u, v) {
  const height = Math.max(-Math.cos(Math.PI * v), 0);
  const reach = (0.25 * Math.sin(Math.PI * v)) / (height + 0.25);
  const [x, z] = [reach * Math.cos(2 * Math.PI * u), reach * Math.sin(2 * Math.PI * u)];
  const billow = noise(x, z, 6) + 0.5 * noise(x, z, 13) + 0.25 * noise(x, z, 29);
  const cloud = smoothstep(billow, 0.02, 0.4) * smoothstep(height, 0.04, 0.25);
  return [0.16, 0.38, 0.78].map((zenith, channel) => lerp(lerp(zenith, HAZE[channel], (1 - height) ** 4), 1, cloud));
}

export const files = { 'chequer.png': paint(256, chequerAt, 51), 'sky.png': paint(256, skyAt) };

/** @type {(name: string, radius: number, place: number[], material: object) => object} */
const sphere = (name, radius, [x, z], material) => ({
  name,
  parent: 'spheres',
  geometry: { type: 'sphere', radius },
  position: [x, radius, z],
  material: { specular: 0.9, shininess: 180, ...material },
});

export const scene = {
  name: 'Mirror spheres',
  camera: { position: [0.6, 2.7, 8.2], target: [0.15, 0.85, 0], fov: 33 },
  background: '#8fa9c9',
  toneMapping: 'neutral',
  ambient: { color: '#dfe9ff', intensity: AMBIENT },
  objects: [
    {
      name: 'Floor',
      geometry: { type: 'plane', size: [20, 20], fade: 0.65 },
      castShadow: false,
      material: { color: '#f4f0e8', colorMap: { src: 'chequer.png', repeat: [12, 12] } },
    },
    // Tracing an environment and physical materials would take about five times as long.
    {
      name: 'Sky',
      geometry: { type: 'sphere', radius: 40 },
      castShadow: false,
      receiveShadow: false,
      material: { color: '#fff2e0', ambient: 1.3 / AMBIENT, diffuse: 0, colorMap: { src: 'sky.png' } },
    },
    { id: 'spheres', name: 'Spheres', geometry: { type: 'group' } },
    sphere('Great mirror', 1.2, [-0.35, -0.7], { color: '#dfe4ea', reflectivity: 0.92 }),
    sphere('Small mirror', 0.72, [1.65, 0.1], { color: '#dfe4ea', reflectivity: 0.88 }),
    sphere('Amber', 0.62, [-2.1, 0.5], { color: '#ffae1a', reflectivity: 0.14 }),
    sphere('Red lacquer', 0.42, [-0.75, 1.6], { color: '#e0241b', reflectivity: 0.14 }),
    sphere('Jade', 0.3, [0.65, 1.75], { color: '#0fa88a', reflectivity: 0.16 }),
    sphere('Blue lacquer', 0.36, [2.3, 1.45], { color: '#2458e6', reflectivity: 0.16 }),
    sphere('Chalk', 0.5, [2.2, -2.2], { color: '#f7f2ea', specular: 0 }),
  ],
  lights: [
    {
      name: 'Sun',
      type: 'directional',
      position: [-7, 5.4, 3],
      color: '#ffeed6',
      intensity: 1.25,
      angularDiameter: 6,
    },
  ],
  shadows: { algorithm: 'raytraced', reflectionDepth: 3 },
};
