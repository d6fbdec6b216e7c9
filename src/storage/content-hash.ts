const CHUNK_BYTES = 16 * 2 ** 20;

/** Chains SHA-256 over chunks, so that a file of any size is never in memory whole. */
export async function contentHash(blob: Blob, signal?: AbortSignal): Promise<string> {
  // Pages served over plain HTTP get no digest. A random name costs them only the sharing of equal files.
  if (!crypto.subtle) return hex(crypto.getRandomValues(new Uint8Array(16)));
  let digest = new ArrayBuffer(0);
  for (let start = 0; start < blob.size || start === 0; start += CHUNK_BYTES) {
    signal?.throwIfAborted();
    const link = new Blob([digest, blob.slice(start, start + CHUNK_BYTES)]);
    digest = await crypto.subtle.digest('SHA-256', await link.arrayBuffer());
  }
  return hex(new Uint8Array(digest, 0, 16));
}

function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
