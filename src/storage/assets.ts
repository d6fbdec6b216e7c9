import { checkImage } from '../formats/check-image.ts';
import { NO_COMPANIONS, type Companions } from '../formats/companions.ts';
import { blame, type ModelFile } from '../formats/file-set.ts';
import { loadModel, reloadModel } from '../formats/load-model.ts';
import { loadPanorama } from '../formats/panorama/load-panorama.ts';
import type { ReadOptions } from '../formats/read-model.ts';
import type { Lightmaps } from '../model/lightmaps.ts';
import type { Model } from '../model/model.ts';
import type { Panorama } from '../model/panorama.ts';
import { baseName } from '../text/paths.ts';
import { contentHash } from './content-hash.ts';

export interface NamedBlob {
  readonly name: string;
  readonly blob: Blob;
}

/** One file of an asset. Files with equal bytes have equal hashes. */
export interface AssetFile {
  readonly path: string;
  readonly hash: string;
  readonly blob: Blob;
}

interface Asset {
  /** The file that documents cite, and then a model's companions in the order of `model.companions`. */
  readonly files: readonly AssetFile[];
  readonly model?: Model;
  readonly image?: File;
  readonly panorama?: Panorama;
  readonly lightmaps?: Lightmaps;
}

/**
 * The files that documents cite, each stored once. A `src` is `assets/<hash>/<name>`, and a model's companions lie
 * round it as they lay round the original. A document only ever cites what is already here, so drawing never waits.
 */
export class AssetStore {
  readonly #assets = new Map<string, Asset>();

  /** Reads a model and returns its `src`. Rejects, storing nothing, if it cannot be read. */
  async addModel(file: ModelFile, options: ReadOptions = {}): Promise<string> {
    const companions = openedOnce(file.companions ?? NO_COMPANIONS);
    const model = await loadModel({ ...file, companions }, options);
    return this.#bundle(await keep(baseName(file.name), file.blob, options.signal), model, companions, options);
  }

  /** The `src` of a model with those of its missing files that `offered` has. The same `src` if it has none. */
  async completeModel(src: string, offered: Companions, options: ReadOptions = {}): Promise<string> {
    const [main, ...rest] = this.files(src);
    const before = this.model(src);
    const held = new Map(before.companions.map((path, index) => [path, rest[index].blob]));
    const companions = openedOnce({
      paths: [...new Set([...held.keys(), ...offered.paths])],
      open: async (path) => held.get(path) ?? offered.open(path),
    });
    const name = baseName(src);
    const model = await reloadModel(before, { name, blob: main.blob, companions }, options);
    if (model.companions.every((path) => held.has(path))) return src;
    return this.#bundle({ ...main, path: name }, model, companions, options);
  }

  /** Checks an image and returns its `src`. */
  async addImage({ name, blob }: NamedBlob): Promise<string> {
    const file = await keep(baseName(name), blob);
    const image = await checkImage(file.path, file.blob).catch(blame(file.path));
    const src = `assets/${file.hash}/${file.path}`;
    if (!this.#assets.has(src)) this.#assets.set(src, { files: [{ ...file, path: src }], image });
    return src;
  }

  /** Reads an environment's HDR or EXR and returns its `src`. Rejects, storing nothing, if it cannot be read. */
  async addPanorama({ name, blob }: NamedBlob, { signal }: ReadOptions = {}): Promise<string> {
    const file = await keep(baseName(name), blob, signal);
    const src = `assets/${file.hash}/${file.path}`;
    if (this.#assets.get(src)?.panorama) return src;
    const panorama = await loadPanorama(file.blob, signal).catch(blame(file.path));
    this.#assets.set(src, { files: [{ ...file, path: src }], panorama });
    return src;
  }

  /** Reads a lightmap file and returns its `src`. Rejects, storing nothing, if it cannot be read. */
  async addLightmaps({ name, blob }: NamedBlob, { signal }: ReadOptions = {}): Promise<string> {
    const file = await keep(baseName(name), blob, signal);
    const src = `assets/${file.hash}/${file.path}`;
    if (this.#assets.get(src)?.lightmaps) return src;
    const { readLightmaps } = await import('../formats/lightmaps/read-lightmaps.ts');
    const lightmaps = await readLightmaps(file.blob).catch(blame(file.path));
    this.#assets.set(src, { files: [{ ...file, path: src }], lightmaps });
    return src;
  }

  model(src: string): Model {
    return this.#assets.get(src)?.model ?? notLoaded(src);
  }

  readonly boundsOf = (src: string): Model['bounds'] => this.model(src).bounds;

  /** Still encoded, and the same object each time. */
  image(src: string): File {
    return this.#assets.get(src)?.image ?? notLoaded(src);
  }

  /** Already decoded, and the same object each time. */
  panorama(src: string): Panorama {
    return this.#assets.get(src)?.panorama ?? notLoaded(src);
  }

  /** Already decoded, and the same object each time. */
  lightmaps(src: string): Lightmaps {
    return this.#assets.get(src)?.lightmaps ?? notLoaded(src);
  }

  /** Every file of an asset, the one at `src` first. */
  files(src: string): readonly AssetFile[] {
    return this.#assets.get(src)?.files ?? notLoaded(src);
  }

  async #bundle(main: AssetFile, model: Model, companions: Companions, { signal }: ReadOptions): Promise<string> {
    const parts = [main];
    for (const path of model.companions) parts.push(await keep(path, await companions.open(path), signal));
    const listing = parts.map(({ path, hash }) => `${hash} ${path}\n`).toSorted();
    const hash = parts.length === 1 ? main.hash : await contentHash(new Blob(listing));
    // The model sits deep enough that companions above its folder stay inside the bundle.
    const stepsUp = (path: string) => /^(\.\.\/)*/.exec(path)![0].length / 3;
    const depth = Math.max(...parts.map(({ path }) => stepsUp(path)));
    const files = parts.map((part) => {
      const up = stepsUp(part.path);
      return { ...part, path: `assets/${hash}/${'_/'.repeat(depth - up)}${part.path.slice(3 * up)}` };
    });
    const src = files[0].path;
    if (!this.#assets.has(src)) this.#assets.set(src, { files, model });
    return src;
  }
}

function notLoaded(src: string): never {
  throw new Error(`${src}: the scene cites a file that has not been loaded`);
}

/** The reader and the bundle share one copy of each companion. */
function openedOnce({ paths, open }: Companions): Companions {
  const opened = new Map<string, Promise<Blob>>();
  return { paths, open: (path) => opened.get(path) ?? opened.set(path, open(path).then(detach)).get(path)! };
}

async function keep(path: string, blob: Blob, signal?: AbortSignal): Promise<AssetFile> {
  const hash = await contentHash(blob, signal).catch(blame(`${path}: could not be read`));
  return { path, hash, blob: await detach(blob) };
}

/** A File turns unreadable once it changes on disk, and the scene could not be saved. Copies it, if there is room. */
async function detach(blob: Blob): Promise<Blob> {
  return blob instanceof File ? new Response(blob.stream()).blob().catch(() => blob) : blob;
}
