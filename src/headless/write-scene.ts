import { blame } from '../formats/file-set.ts';
import { updateSection } from '../scene/edits/update.ts';
import type { SceneDocument } from '../scene/schema.ts';
import type { AssetStore } from '../storage/assets.ts';
import { fitsInJson, packScene, writeJson } from '../storage/save-scene.ts';
import { openServedFile } from '../storage/served-file.ts';
import { storeLightmaps } from '../storage/store-lightmaps.ts';
import { bakeScene } from './bake.ts';
import { exportScene } from './export-scene.ts';
import type { Progress, WriteRequest } from './protocol.ts';

async function toJson(document: SceneDocument, assets: AssetStore): Promise<Blob> {
  const pack = packScene(document, assets);
  if (!fitsInJson(pack)) throw new Error('with its models and textures, it is too large for one JSON file');
  return (await writeJson(pack)).blob;
}

/** Writes the file that the server offers in another format, having baked it if that is asked for. */
export async function writeServedFile(
  assets: AssetStore,
  { file, format, bake }: WriteRequest,
  onProgress: (progress: Progress) => void,
): Promise<{ blob: Blob; warnings: string[] }> {
  const opened = await openServedFile({ assets });
  const warnings = new Set(opened.warnings);
  const watcher = {
    onProgress: (fraction: number, stage: string) => onProgress({ stage, fraction }),
    onWarning: (text: string) => void warnings.add(text),
  };
  async function write(document: SceneDocument): Promise<Blob> {
    if (bake) {
      document = updateSection('shadows', bake)(document);
      document = (await storeLightmaps(document, await bakeScene(document, assets, watcher), assets))(document);
    }
    return format === 'json' ? toJson(document, assets) : exportScene(document, assets, format, watcher);
  }
  return { blob: await write(opened.document).catch(blame(file)), warnings: [...warnings] };
}
