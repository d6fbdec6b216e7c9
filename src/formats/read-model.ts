import { LIMITS, overLimit } from './limits.ts';
import type { Model } from './model.ts';
import { readObj } from './obj/read-obj.ts';

export interface ModelFile {
  readonly name: string;
  readonly blob: Blob;
}

export interface ReadOptions {
  /** Called with a fraction that rises to 1. */
  readonly onProgress?: (fraction: number) => void;
  /** Aborting rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

const CHUNK_BYTES = 1 << 20;
/** The share of the time that goes into the bytes; the rest makes normals and vertices. */
const READING_SHARE = 0.8;

async function* chunksOf(blob: Blob, { onProgress, signal }: ReadOptions): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < blob.size; start += CHUNK_BYTES) {
    yield new Uint8Array(await blob.slice(start, start + CHUNK_BYTES).arrayBuffer());
    onProgress?.(READING_SHARE * Math.min((start + CHUNK_BYTES) / blob.size, 1));
    signal?.throwIfAborted();
  }
}

export function unreadable(name: string, reason: string): Error {
  return new Error(`Cannot read ${name}: ${reason}.`);
}

/** Reads a model on the calling thread, in Node or a browser. An error names the file and the cause. */
export async function readModel({ name, blob }: ModelFile, options: ReadOptions = {}): Promise<Model> {
  try {
    if (!/\.obj$/i.test(name)) throw new Error('a model must be an OBJ file');
    if (blob.size === 0) throw new Error('it is empty, so it has no faces');
    if (blob.size > LIMITS.fileBytes) throw overLimit(LIMITS.fileBytes, 'bytes in a file');
    const model = await readObj(chunksOf(blob, options));
    options.onProgress?.(1);
    return model;
  } catch (error) {
    options.signal?.throwIfAborted();
    const reason = error instanceof RangeError ? 'there is not enough memory' : (error as Error).message;
    throw unreadable(name, reason.replace(/\.$/, ''));
  }
}
