import type { Model } from './model.ts';
import { CHUNK_BYTES, readModel } from './read-model.ts';

export interface ModelFile {
  readonly name: string;
  readonly blob: Blob;
}

export type WorkerReply = { progress: number } | { model: Model } | { error: string };

function reply(message: WorkerReply, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

async function* chunksOf(blob: Blob): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < blob.size; start += CHUNK_BYTES) {
    yield new Uint8Array(await blob.slice(start, start + CHUNK_BYTES).arrayBuffer());
  }
}

self.addEventListener('message', async ({ data: { name, blob } }: MessageEvent<ModelFile>) => {
  try {
    const source = { name, size: blob.size, chunks: () => chunksOf(blob) };
    const model = await readModel(source, { onProgress: (progress) => reply({ progress }) });
    const buffers = Object.values(model).flatMap((value) => (ArrayBuffer.isView(value) ? value.buffer : []));
    reply({ model }, buffers);
  } catch (error) {
    reply({ error: (error as Error).message });
  }
});
