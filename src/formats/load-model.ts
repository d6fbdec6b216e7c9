import type { Model } from '../scene/model.ts';
import { NO_COMPANIONS } from './companions.ts';
import type { ModelFile } from './file-set.ts';
import type { WorkerReply, WorkerRequest } from './model.worker.ts';
import type { ReadOptions } from './read-model.ts';
import { withMaterials } from './with-materials.ts';

/** `readModel` in a worker, so that the page stays responsive. Ending the worker also frees its scratch memory. */
export async function loadModel(file: ModelFile, { onProgress, signal }: ReadOptions = {}): Promise<Model> {
  signal?.throwIfAborted();
  const { name, blob, companions = NO_COMPANIONS } = file;
  const worker = new Worker(new URL('./model.worker.ts', import.meta.url), { type: 'module' });
  const send = (request: WorkerRequest) => worker.postMessage(request);
  const open = async (path: string) => {
    send({ opened: path, result: await companions.open(path).catch((error: Error) => error.message) });
  };
  const listening = new AbortController();
  try {
    return await new Promise<Model>((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: listening.signal });
      worker.addEventListener('error', ({ message }) =>
        reject(new Error(`${name}: ${message || 'the reader did not start'}`)),
      );
      worker.addEventListener('message', ({ data }: MessageEvent<WorkerReply>) => {
        if ('progress' in data) onProgress?.(data.progress);
        else if ('open' in data) void open(data.open);
        else if ('model' in data) resolve(data.model);
        else reject(new Error(data.error));
      });
      send({ name, blob, paths: companions.paths });
    });
  } finally {
    listening.abort();
    worker.terminate();
  }
}

/** A model again, with other companions. Of an OBJ file only the materials are read anew. */
export async function reloadModel(model: Model, file: Required<ModelFile>, options?: ReadOptions): Promise<Model> {
  if (!model.citations) return loadModel(file, options);
  const { readMaterials } = await import('./mtl/read-materials.ts');
  return withMaterials(model, await readMaterials(model.citations, file.companions));
}
