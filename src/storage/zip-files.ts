import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import type { OnBytes, SceneFile } from './save-scene.ts';

const CHUNK_BYTES = 2 ** 21;
/** A plain zip counts its bytes in 32 bits. The rest is left for its directory. */
const MAX_ZIP_BYTES = 2 ** 32 - 2 ** 24;

/** Zips chunk by chunk. Packing is some ten times slower than storing, so it is only done to make the files fit. */
export async function zipFiles(files: readonly SceneFile[], onBytes?: OnBytes): Promise<Blob> {
  const mustPack = files.reduce((sum, { blob }) => sum + blob.size, 0) > MAX_ZIP_BYTES;
  const parts: Blob[] = [];
  let written = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    written += bytes.length;
    parts.push(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });
  for (const { path, blob } of files) {
    const entry = mustPack ? new ZipDeflate(path, { level: 1 }) : new ZipPassThrough(path);
    zip.add(entry);
    for (let start = 0; start < blob.size || start === 0; start += CHUNK_BYTES) {
      const bytes = new Uint8Array(await blob.slice(start, start + CHUNK_BYTES).arrayBuffer());
      entry.push(bytes, start + CHUNK_BYTES >= blob.size);
      if (written > MAX_ZIP_BYTES) throw new Error('its files come to more than the 4 GB that a zip holds');
      onBytes?.(bytes.length);
    }
  }
  zip.end();
  return new Blob(parts, { type: 'application/zip' });
}
