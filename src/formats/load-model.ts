import type { Model } from './model.ts';
import type { ModelFile, WorkerReply } from './model.worker.ts';
import type { ReadOptions } from './read-model.ts';

/** `readModel` in a worker, so that the page stays responsive. Ending the worker also frees its scratch memory. */
export async function loadModel({ name, blob }: ModelFile, { onProgress, signal }: ReadOptions = {}): Promise<Model> {
  signal?.throwIfAborted();
  const worker = new Worker(new URL('./model.worker.ts', import.meta.url), { type: 'module' });
  const listening = new AbortController();
  try {
    return await new Promise<Model>((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: listening.signal });
      worker.addEventListener('error', ({ message }) =>
        reject(new Error(`${name}: ${message || 'the reader did not start'}`)),
      );
      worker.addEventListener('message', ({ data }: MessageEvent<WorkerReply>) => {
        if ('progress' in data) onProgress?.(data.progress);
        else if ('model' in data) resolve(data.model);
        else reject(new Error(data.error));
      });
      worker.postMessage({ name, blob } satisfies ModelFile);
    });
  } finally {
    listening.abort();
    worker.terminate();
  }
}
