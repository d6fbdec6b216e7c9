import { blame, isZipFile, openInSet, type FileSet, type ModelFile } from '../formats/file-set.ts';
import type { ReadOptions } from '../formats/read-model.ts';
import { isSceneFile, parseScene } from '../scene/file/parse.ts';
import { baseName } from '../text/paths.ts';
import { findClip } from '../model/rig.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { citedModels, citedSources, renameSources } from '../scene/file/sources.ts';
import { addModel, sceneAround } from '../scene/edits/stage.ts';
import { AssetStore, type NamedBlob } from './assets.ts';
import { decodeBase64 } from './base64.ts';
import { locateIn, type Locate } from './locate.ts';
import { nothingToOpen, sortFiles } from './sort-files.ts';

export interface OpenOptions extends ReadOptions {
  /** The store that takes the models and images. Default: a new one. */
  readonly assets?: AssetStore;
}

export interface OpenedScene {
  readonly document: SceneDocument;
  readonly assets: AssetStore;
  readonly warnings: readonly string[];
}

/** Turns a scene, a bare model or a zip of either into a document whose files are all loaded, or rejects. */
export async function openFile(file: ModelFile, locate: Locate, options: OpenOptions = {}): Promise<OpenedScene> {
  const { assets = new AssetStore() } = options;
  if (isSceneFile(file.name)) return openScene(file, locate, options);
  if (!isZipFile(file.name)) return stage([await assets.addModel(file, options)], assets);
  const { files, scene, models, warnings, unopened } = await sortFiles(new Map([[file.name, file.blob]]), options);
  if (scene === undefined && models.length === 0) {
    throw new Error([nothingToOpen(file.name, files).message, ...unopened].join('; '));
  }
  const sources: string[] = [];
  for (const path of models) sources.push(await addModelIn(files, path, assets, options));
  const opened = scene === undefined ? stage(sources, assets) : await openSceneIn(files, scene, options);
  return { ...opened, warnings: [...warnings, ...opened.warnings] };
}

/** Stores the model at a path of a set, and returns its `src`. */
export async function addModelIn(
  files: FileSet,
  path: string,
  assets: AssetStore,
  options: ReadOptions,
): Promise<string> {
  return assets.addModel(await openInSet(files, path, options), options);
}

/** Opens the scene at a path of a set. `onCite` hears of each `src` that it looks for among the other files. */
export async function openSceneIn(
  files: FileSet,
  path: string,
  options: OpenOptions,
  onCite?: (src: string) => void,
): Promise<OpenedScene> {
  const locate: Locate = (src, reading) => {
    onCite?.(src);
    return locateIn(files, path)(src, reading);
  };
  return openScene(await openInSet(files, path, options), locate, options);
}

/** Loads what a document cites, and returns it citing the store instead. */
export async function loadSources(
  document: SceneDocument,
  locate: Locate,
  { assets = new AssetStore(), onProgress, signal }: OpenOptions = {},
): Promise<OpenedScene> {
  const sources = citedSources(document);
  const models = new Set(citedModels(document));
  const stored = new Map<string, string>();
  for (const [index, src] of sources.entries()) {
    signal?.throwIfAborted();
    const options = { signal, onProgress: (fraction: number) => onProgress?.((index + fraction) / sources.length) };
    const file = await locate(src, options).catch(blame(src));
    if (models.has(src)) stored.set(src, await assets.addModel(file, options));
    else if (src === document.environment?.src) stored.set(src, await assets.addPanorama(file, options));
    else if (src === document.lightmaps?.src) stored.set(src, await assets.addLightmaps(file, options));
    else stored.set(src, await assets.addImage(file));
  }
  return withWarnings(renameSources(document, stored), assets);
}

/** What the reader noticed in a stored model, each line under the file's name. What is missing comes first. */
export function modelWarnings(assets: AssetStore, src: string): string[] {
  const { missingFiles, warnings } = assets.model(src);
  const missing = missingFiles.length > 0 ? [`missing ${missingFiles.join(', ')}`] : [];
  return [...missing, ...warnings].map((warning) => `${baseName(src)}: ${warning}`);
}

function withWarnings(document: SceneDocument, assets: AssetStore): OpenedScene {
  const ofModels = citedModels(document).flatMap((src) => modelWarnings(assets, src));
  const ofClips = document.objects.flatMap(({ geometry, clip }) =>
    geometry.type === 'model' && clip && !findClip(assets.model(geometry.src).animation, clip)
      ? `${baseName(geometry.src)}: it has no clip "${clip.name}", and stays in its rest pose`
      : [],
  );
  return { document, assets, warnings: [...ofModels, ...ofClips] };
}

function stage([first, ...rest]: readonly string[], assets: AssetStore): OpenedScene {
  const { boundsOf } = assets;
  const clipOf = (src: string) => assets.model(src).animation?.clips[0];
  const around = sceneAround(first, boundsOf(first), clipOf(first));
  const document = rest.reduce((scene, src) => addModel(src, boundsOf, clipOf(src))(scene), around);
  return withWarnings(document, assets);
}

/** Opens a scene file, whatever its name. */
export async function openScene(file: NamedBlob, locate: Locate, options: OpenOptions): Promise<OpenedScene> {
  const bytes = await file.blob.arrayBuffer().catch(blame(file.name));
  const { document, embedded, warnings } = parseScene(new Uint8Array(bytes), file.name);
  const inside = locateIn(new Map(Array.from(embedded, ([path, text]) => [path, async () => decodeEmbedded(text)])));
  const anywhere: Locate = (src, reading) => (embedded.has(src) ? inside : locate)(src, reading);
  const opened = await loadSources(document, anywhere, options).catch(blame(file.name));
  return { ...opened, warnings: [...warnings, ...opened.warnings] };
}

function decodeEmbedded(text: string): Blob {
  try {
    return decodeBase64(text);
  } catch (cause) {
    throw new Error('its copy inside the scene is not valid base64', { cause });
  }
}
