import type { Model } from './model.ts';
import { readModel, type ModelFile } from './read-model.ts';

export type WorkerReply = { progress: number } | { model: Model } | { error: string };

function reply(message: WorkerReply, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

self.addEventListener('message', async ({ data: file }: MessageEvent<ModelFile>) => {
  try {
    const model = await readModel(file, { onProgress: (progress) => reply({ progress }) });
    const buffers = Object.values(model).flatMap((value) => (ArrayBuffer.isView(value) ? value.buffer : []));
    reply({ model }, buffers);
  } catch (error) {
    reply({ error: (error as Error).message });
  }
});
