import { LIMITS, overLimit } from './limits.ts';
import type { Model } from './model.ts';
import { readObj } from './obj/read-obj.ts';

/** A file that is read piece by piece, and so never held whole. */
export interface ModelSource {
  readonly name: string;
  readonly size: number;
  chunks(): AsyncIterable<Uint8Array>;
}

export interface ReadOptions {
  /** Called with a fraction that rises to 1. */
  readonly onProgress?: (fraction: number) => void;
  /** Aborting rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** A good size for a source's chunks. */
export const CHUNK_BYTES: number = 1 << 20;
export const NOT_A_MODEL = 'a model must be an OBJ file';
/** The share of the time that goes into the bytes; the rest makes normals and vertices. */
const READING_SHARE = 0.7;

export function isModelFile(name: string): boolean {
  return /\.obj$/i.test(name);
}

async function* watched(source: ModelSource, { onProgress, signal }: ReadOptions): AsyncGenerator<Uint8Array> {
  let read = 0;
  for await (const chunk of source.chunks()) {
    yield chunk;
    read += chunk.length;
    onProgress?.((READING_SHARE * read) / source.size);
    signal?.throwIfAborted();
  }
}

/** Reads a model on the calling thread, in Node or a browser. An error names the file and the cause. */
export async function readModel(source: ModelSource, options: ReadOptions = {}): Promise<Model> {
  try {
    if (!isModelFile(source.name)) throw new Error(NOT_A_MODEL);
    if (source.size === 0) throw new Error('it is empty, so it has no faces');
    if (source.size > LIMITS.fileBytes) throw overLimit(LIMITS.fileBytes, 'bytes in a file');
    const model = await readObj(watched(source, options));
    options.onProgress?.(1);
    return model;
  } catch (cause) {
    options.signal?.throwIfAborted();
    const reason = cause instanceof RangeError ? 'there is not enough memory' : (cause as Error).message;
    throw new Error(`${source.name}: ${reason}`, { cause });
  }
}
