import { loadModel } from '../formats/load-model.ts';
import type { Model } from '../formats/model.ts';
import type { ReadOptions } from '../formats/read-model.ts';
import { baseName } from '../scene/sources.ts';

export interface NamedBlob {
  readonly name: string;
  readonly blob: Blob;
}

interface Asset {
  readonly blob: Blob;
  readonly model: Model;
}

const HASH_CHUNK_BYTES = 16 * 2 ** 20;

/**
 * The files that documents cite, each stored and parsed once. A file's `src` is `assets/<content hash>/<name>`.
 * A document only ever cites what is already here, so drawing it never waits.
 */
export class AssetStore {
  readonly #assets = new Map<string, Asset>();

  /** Reads a model and returns its `src`. Rejects, storing nothing, if it cannot be read. */
  async addModel(file: NamedBlob, options: ReadOptions = {}): Promise<string> {
    const hash = await contentHash(file.blob).catch((cause: Error) => {
      throw new Error(`${file.name}: could not be read (${cause.message})`, { cause });
    });
    const src = `assets/${hash}/${baseName(file.name)}`;
    if (!this.#assets.has(src)) {
      const model = await loadModel(file, options);
      this.#assets.set(src, { blob: await detach(file.blob), model });
    }
    return src;
  }

  model(src: string): Model {
    return this.#get(src).model;
  }

  blob(src: string): Blob {
    return this.#get(src).blob;
  }

  #get(src: string): Asset {
    const asset = this.#assets.get(src);
    if (!asset) throw new Error(`${src}: the scene cites a file that has not been loaded`);
    return asset;
  }
}

/** A File turns unreadable once it changes on disk, and the scene could not be saved. Copies it, if there is room. */
async function detach(blob: Blob): Promise<Blob> {
  return blob instanceof File ? new Response(blob.stream()).blob().catch(() => blob) : blob;
}

/** Chains SHA-256 over chunks, so that a file of any size is never in memory whole. */
async function contentHash(blob: Blob): Promise<string> {
  // Pages served over plain HTTP get no digest. A random name costs them only the sharing of equal files.
  if (!crypto.subtle) return hex(crypto.getRandomValues(new Uint8Array(16)));
  let digest = new ArrayBuffer(0);
  for (let start = 0; start < blob.size || start === 0; start += HASH_CHUNK_BYTES) {
    const link = new Blob([digest, blob.slice(start, start + HASH_CHUNK_BYTES)]);
    digest = await crypto.subtle.digest('SHA-256', await link.arrayBuffer());
  }
  return hex(new Uint8Array(digest, 0, 16));
}

function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
