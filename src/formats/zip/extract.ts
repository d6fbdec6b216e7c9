import type { ReadOptions } from '../read-model.ts';
import { DAMAGED, viewOf, type ZipEntry } from './directory.ts';

const STORED = 0;
const DEFLATED = 8;
const METHOD_NAMES: Readonly<Record<number, string>> = { 9: 'Deflate64', 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard' };
const HEADER_BYTES = 30;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
/** Each piece is inflated in one go, and may grow a thousandfold. */
const PIECE_BYTES = 1 << 17;

/** Dressed as gzip, so that the platform checks the checksum and the length too. */
function inflate(packed: Blob, { checksum, size }: ZipEntry, { onProgress, signal }: ReadOptions): Promise<Blob> {
  const gzip = new Blob([GZIP_HEADER, packed, Uint32Array.of(checksum, size)]);
  let read = 0;
  let made = 0;
  const pieces = new ReadableStream<BufferSource>({
    async pull(stream) {
      if (read >= gzip.size) return stream.close();
      onProgress?.(read / gzip.size);
      stream.enqueue(new Uint8Array(await gzip.slice(read, (read += PIECE_BYTES)).arrayBuffer()));
    },
  });
  const withinStatedSize = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      if ((made += chunk.length) > size) throw new Error(DAMAGED);
      stream.enqueue(chunk);
    },
  });
  const inflated = pieces.pipeThrough(new DecompressionStream('gzip')).pipeThrough(withinStatedSize, { signal });
  return new Response(inflated).blob().catch((cause) => {
    throw new Error(DAMAGED, { cause });
  });
}

/** One file of a zip. It never grows beyond the size that the directory states. */
export async function extract(zip: Blob, entry: ZipEntry, options: ReadOptions): Promise<Blob> {
  const { method, offset, packedSize } = entry;
  if (entry.isEncrypted) throw new Error('zips with a password are not supported; unzip it first');
  if (method !== STORED && method !== DEFLATED) {
    throw new Error(`zips packed with ${METHOD_NAMES[method] ?? `method ${method}`} are not supported; unzip it first`);
  }
  const header = await viewOf(zip, offset, HEADER_BYTES);
  const start = offset + HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = zip.slice(start, start + packedSize);
  if (method === DEFLATED) return inflate(packed, entry, options);
  if (packed.size !== entry.size) throw new Error(DAMAGED);
  // A copy, since a slice of a file on disk turns unreadable when the file changes.
  return new Response(packed.stream()).blob();
}
