import type { Matrix4 } from 'three';
import { luminance } from '../render/environment/sky-patches.ts';
import type { MaterialDescription } from '../render/material/material-description.ts';
import type { MeshDescription } from '../render/scene-description.ts';
import type { Records } from './records.ts';

/** Every bounce looks at each of them. The other glowing objects are found by chance. */
const MOST_SPHERES = 8;

export const glowOf = ({ physical }: MaterialDescription): number =>
  physical ? luminance(physical.emissive) * physical.emissiveIntensity : 0;

/** Writes a texel for each of the brightest glowing meshes, and returns where they start and end. */
export function writeGlowingSpheres(
  records: Records,
  meshes: readonly MeshDescription[],
  fromWorld: Matrix4,
): [number, number] {
  const start = records.length;
  const spheres = meshes.flatMap(({ materials, geometry, matrixWorld }) => {
    const glow = Math.max(...materials.map(glowOf));
    if (glow === 0) return [];
    if (!geometry.boundingSphere) geometry.computeBoundingSphere();
    const { center, radius } = geometry.boundingSphere!.clone().applyMatrix4(matrixWorld).applyMatrix4(fromWorld);
    return { center, radius, power: glow * radius ** 2 };
  });
  for (const { center, radius } of spheres.toSorted((a, b) => b.power - a.power).slice(0, MOST_SPHERES)) {
    records.floats(...center.toArray(), radius);
  }
  return [start, records.length];
}
