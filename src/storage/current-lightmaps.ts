import type { Lightmaps } from '../model/lightmaps.ts';
import { bakeStatus } from '../scene/bake-fingerprint.ts';
import type { SceneDocument } from '../scene/schema.ts';
import type { AssetStore } from './assets.ts';

/** The scene's bake, unless it has none or an edit has outdated it. The same object each time. */
export function currentLightmaps(
  document: SceneDocument,
  assets: Pick<AssetStore, 'lightmaps'>,
): Lightmaps | undefined {
  return bakeStatus(document) === 'current' ? assets.lightmaps(document.lightmaps!.src) : undefined;
}
