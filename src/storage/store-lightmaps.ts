import type { Lightmaps } from '../model/lightmaps.ts';
import { bakeFingerprint } from '../scene/bake-fingerprint.ts';
import { updateSection, type Edit } from '../scene/edits/update.ts';
import type { SceneDocument } from '../scene/schema.ts';
import type { AssetStore } from './assets.ts';

/**
 * Stores the bake of a document, and returns the edit that puts it to use. The store reads the file back, so a scene
 * looks the same before it is saved and after.
 */
export async function storeLightmaps(baked: SceneDocument, lightmaps: Lightmaps, assets: AssetStore): Promise<Edit> {
  const { writeLightmaps } = await import('../formats/lightmaps/write-lightmaps.ts');
  const src = await assets.addLightmaps({ name: 'lightmaps.bin', blob: await writeLightmaps(lightmaps) });
  const cited = { src, fingerprint: bakeFingerprint(baked) };
  return (document) => updateSection('shadows', { algorithm: 'baked' })({ ...document, lightmaps: cited });
}
