// Whole groups of three bytes and four letters, so that chunks join without padding between them.
const CHUNK_GROUPS = 2 ** 18;
const ARGUMENTS_PER_CALL = 8192;

/** Encodes chunk by chunk, so that the result can be longer than the longest string. */
export async function encodeBase64(blob: Blob, onBytes?: (count: number) => void): Promise<Blob> {
  const parts: Blob[] = [];
  for (let start = 0; start < blob.size; start += 3 * CHUNK_GROUPS) {
    const bytes = new Uint8Array(await blob.slice(start, start + 3 * CHUNK_GROUPS).arrayBuffer());
    let binary = '';
    for (let at = 0; at < bytes.length; at += ARGUMENTS_PER_CALL) {
      binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + ARGUMENTS_PER_CALL));
    }
    parts.push(new Blob([btoa(binary)]));
    onBytes?.(bytes.length);
  }
  return new Blob(parts);
}

/** Throws if the text is not base64. */
export function decodeBase64(text: string): Blob {
  const letters = text.replace(/\s/g, '');
  const parts: Blob[] = [];
  for (let start = 0; start < letters.length; start += 4 * CHUNK_GROUPS) {
    const binary = atob(letters.slice(start, start + 4 * CHUNK_GROUPS));
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    parts.push(new Blob([bytes]));
  }
  return new Blob(parts);
}
