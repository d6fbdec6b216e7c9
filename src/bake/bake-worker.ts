import type { Lightmaps } from '../model/lightmaps.ts';
import type { TracedLight } from './finish/finish.ts';
import type { Layout, LayoutRequest } from './layout/lay-out.ts';

export type Order = { readonly request: LayoutRequest } | { readonly traced: TracedLight };
export type Answer = { readonly progress: number } | { readonly result: unknown } | { readonly error: string };
export type SampleImage = Pick<Layout, 'width' | 'samples'>;

/** Does the baker's work on the CPU, off the main thread, and keeps the layout in between. Calls must not overlap. */
export class BakeWorker {
  readonly #worker = new Worker(new URL('./bake.worker.ts', import.meta.url), { type: 'module' });
  readonly #signal: AbortSignal;

  constructor(signal: AbortSignal) {
    this.#signal = signal;
  }

  layOut(request: LayoutRequest, onProgress: (fraction: number) => void): Promise<SampleImage> {
    return this.#ask({ request }, onProgress);
  }

  finish(traced: TracedLight): Promise<Lightmaps> {
    return this.#ask({ traced });
  }

  dispose(): void {
    this.#worker.terminate();
  }

  #ask<Result>(order: Order, onProgress?: (fraction: number) => void): Promise<Result> {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    return new Promise<Result>((resolve, reject) => {
      this.#signal.throwIfAborted();
      const onAnswer = ({ data }: MessageEvent<Answer>) => {
        if ('progress' in data) onProgress?.(data.progress);
        else if ('error' in data) reject(new Error(data.error));
        else resolve(data.result as Result);
      };
      this.#worker.addEventListener('message', onAnswer, options);
      this.#worker.addEventListener(
        'error',
        ({ message }) => reject(new Error(message || 'the baker did not start')),
        options,
      );
      this.#signal.addEventListener('abort', () => reject(this.#signal.reason), options);
      this.#worker.postMessage(order);
    }).finally(() => listening.abort());
  }
}
