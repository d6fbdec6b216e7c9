import {
  fileBytes,
  fitsInJson,
  MAX_JSON_BYTES,
  packScene,
  writeJson,
  writeZip,
  type ScenePack,
} from '../storage/save-scene.ts';
import type { SceneStore } from './store.ts';

/** A download has no "done" event, so its address is kept for long enough to have started. */
const DOWNLOAD_LIFETIME_MS = 60_000;
/** Less is written before a progress bar could be read. */
const PROGRESS_FROM_BYTES = 8e6;

export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;

/** Downloads the scene as one JSON file, or offers a zip if that could not be opened again. */
export function saveScene(store: SceneStore): void {
  const current = () => packScene(store.getState().document, store.assets);
  const pack = current();
  if (fitsInJson(pack)) return void download(store, pack);
  store.notify(
    'warning',
    `Not saved yet: with ${megabytes(fileBytes(pack))} of models and textures, this scene is too large for one JSON ` +
      `file, which a browser can only open up to ${megabytes(MAX_JSON_BYTES)}. A zip of the JSON and its files ` +
      'opens here just the same.',
    { label: 'Save as zip', run: () => void download(store, current()) },
  );
}

/** Downloads as JSON if that will do, and else as a zip. Failure becomes a notice. */
export async function download({ notify, setProgress }: SceneStore, pack: ScenePack): Promise<void> {
  const total = fileBytes(pack);
  const controller = new AbortController();
  const isLarge = total >= PROGRESS_FROM_BYTES;
  let done = 0;
  const onBytes = (count: number) => {
    controller.signal.throwIfAborted();
    done += count;
    if (isLarge)
      setProgress({ label: `Saving ${pack.name}`, fraction: done / total, cancel: () => controller.abort() });
  };
  try {
    const { name, blob } = await (fitsInJson(pack) ? writeJson : writeZip)(pack, onBytes);
    await downloadBlob(name, blob);
  } catch (error) {
    if (!controller.signal.aborted) notify('error', `The scene could not be saved: ${(error as Error).message}`);
  } finally {
    if (isLarge) setProgress(undefined);
  }
}

export async function downloadBlob(name: string, blob: Blob): Promise<void> {
  // A browser that is out of room for blobs only says so when one is read.
  await blob.slice(-1).arrayBuffer();
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
}
