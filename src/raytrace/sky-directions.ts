// Importance sampling for single rays: directions that each stand for an equal part of the sky's light.

import { Color, Vector3 } from 'three';
import type { Panorama } from '../model/panorama.ts';
import type { EnvironmentDescription } from '../render/environment/environment-description.ts';
import { luminance, skyPatches, type SkyPatch } from '../render/environment/sky-patches.ts';
import type { Records } from './records.ts';

export const SKY_DIRECTION_COUNT = 1024;
const PATCH_COLUMNS = 128;

/** Equal steps through the running sum of the patches' power. */
function chooseDirections(panorama: Panorama): SkyPatch[] {
  const patches = skyPatches(panorama, PATCH_COLUMNS);
  const step = patches.reduce((sum, { power }) => sum + luminance(power), 0) / SKY_DIRECTION_COUNT;
  const chosen: SkyPatch[] = [];
  let passed = 0;
  for (const { direction, power } of patches) {
    passed += luminance(power);
    while ((chosen.length + 0.5) * step < passed) {
      chosen.push({ direction, power: power.clone().multiplyScalar(step / luminance(power)) });
    }
  }
  // A black sky has no patches.
  while (chosen.length < SKY_DIRECTION_COUNT) chosen.push({ direction: new Vector3(), power: new Color(0) });
  return chosen;
}

const known = new WeakMap<Panorama, SkyPatch[]>();

/** Writes them, turned into the world, a texel each, and then their powers. Returns where they start. */
export function writeSkyDirections(records: Records, { maps, rotation, color }: EnvironmentDescription): number {
  const start = records.length;
  if (!known.has(maps.panorama)) known.set(maps.panorama, chooseDirections(maps.panorama));
  const chosen = known.get(maps.panorama)!;
  for (const { direction } of chosen) records.floats(...direction.clone().applyEuler(rotation).toArray());
  for (const { power } of chosen) records.floats(power.r * color.r, power.g * color.g, power.b * color.b);
  return start;
}
