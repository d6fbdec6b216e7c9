import type { ReadOptions } from '../formats/read-model.ts';
import { isSceneFile, parseScene } from '../scene/parse.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { baseName, citedSources, renameSources } from '../scene/sources.ts';
import { sceneAround } from '../scene/stage.ts';
import { AssetStore, type NamedBlob } from './assets.ts';
import { decodeBase64 } from './base64.ts';

/** Gives the file at a `src` that is relative to the scene, or rejects with the cause, such as "not found". */
export type Resolve = (src: string) => Promise<Blob>;

export interface OpenOptions extends ReadOptions {
  /** The store that takes the models. Default: a new one. */
  readonly assets?: AssetStore;
}

export interface OpenedScene {
  readonly document: SceneDocument;
  readonly assets: AssetStore;
  readonly warnings: readonly string[];
}

/** Turns a scene file or a bare model into a document whose every model is loaded, or rejects with the cause. */
export async function openFile(file: NamedBlob, resolve: Resolve, options: OpenOptions = {}): Promise<OpenedScene> {
  if (!isSceneFile(file.name)) {
    const assets = options.assets ?? new AssetStore();
    const src = await assets.addModel(file, options);
    return { document: sceneAround(src, assets.model(src).bounds), assets, warnings: modelWarnings(assets, src) };
  }
  const bytes = await file.blob.arrayBuffer().catch(blame(file.name));
  const { document, embedded, warnings } = parseScene(new Uint8Array(bytes), file.name);
  const read: Resolve = async (src) => {
    const text = embedded.get(src);
    return text === undefined ? resolve(src) : decodeEmbedded(text);
  };
  const opened = await loadSources(document, read, options).catch(blame(file.name));
  return { ...opened, warnings: [...warnings, ...opened.warnings] };
}

/** Loads what a document cites, and returns it citing the store instead. */
export async function loadSources(
  document: SceneDocument,
  resolve: Resolve,
  { assets = new AssetStore(), onProgress, signal }: OpenOptions = {},
): Promise<OpenedScene> {
  const sources = citedSources(document);
  const stored = new Map<string, string>();
  for (const [index, src] of sources.entries()) {
    const blob = await resolve(src).catch(blame(src));
    const report = (fraction: number) => onProgress?.((index + fraction) / sources.length);
    stored.set(src, await assets.addModel({ name: src, blob }, { onProgress: report, signal }));
  }
  const warnings = [...stored.values()].flatMap((src) => modelWarnings(assets, src));
  return { document: renameSources(document, stored), assets, warnings };
}

/** What the reader noticed in a stored model, each line under the file's name. */
export function modelWarnings(assets: AssetStore, src: string): string[] {
  return assets.model(src).warnings.map((warning) => `${baseName(src)}: ${warning}`);
}

function decodeEmbedded(text: string): Blob {
  try {
    return decodeBase64(text);
  } catch (cause) {
    throw new Error('its copy inside the scene is not valid base64', { cause });
  }
}

function blame(name: string): (cause: Error) => never {
  return (cause) => {
    throw new Error(`${name}: ${cause.message}`, { cause });
  };
}
