import { Sphere } from 'three';
import { luminance } from '../render/environment/sky-patches.ts';
import type { MaterialDescription } from '../render/material/material-description.ts';
import type { MeshDescription } from '../render/scene-description.ts';
import type { Instance } from './instances.ts';
import type { Records } from './records.ts';

/** Every bounce looks at each of them. The other glowing objects are found by chance. */
const MOST_SPHERES = 8;

export const glowOf = ({ physical }: MaterialDescription): number =>
  physical ? luminance(physical.emissive) * physical.emissiveIntensity : 0;

/** Writes a texel for each of the brightest glowing meshes, and returns where they start and end. */
export function writeGlowingSpheres(
  records: Records,
  meshes: readonly MeshDescription[],
  instances: readonly Instance[],
): [number, number] {
  const start = records.length;
  const spheres = meshes.map(({ materials }, at) => {
    const { center, radius } = instances[at].box.getBoundingSphere(new Sphere());
    return { center, radius, power: Math.max(...materials.map(glowOf)) * radius ** 2 };
  });
  const glowing = spheres.filter(({ power }) => power > 0).toSorted((a, b) => b.power - a.power);
  for (const { center, radius } of glowing.slice(0, MOST_SPHERES)) records.floats(...center.toArray(), radius);
  return [start, records.length];
}
