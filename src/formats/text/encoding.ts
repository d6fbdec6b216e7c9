const SNIFFED_BYTES = 4;

/** By its byte-order mark, or by the zero bytes of its first two characters. */
function utf16Label([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

/** Turns UTF-16 into UTF-8 and drops a byte-order mark. Other encodings agree with ASCII and pass untouched. */
export async function* asAsciiCompatible(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array();
  let utf16: TextDecoder | undefined;
  for await (let chunk of chunks) {
    if (head) {
      const joined: Uint8Array = new Uint8Array(head.length + chunk.length);
      joined.set(head);
      joined.set(chunk, head.length);
      head = joined.length < SNIFFED_BYTES ? joined : undefined;
      if (head) continue;
      const label = utf16Label(joined);
      if (label) utf16 = new TextDecoder(label);
      chunk = joined.subarray(joined[0] === 0xef && joined[1] === 0xbb && joined[2] === 0xbf ? 3 : 0);
    }
    yield utf16 ? new TextEncoder().encode(utf16.decode(chunk, { stream: true })) : chunk;
  }
  if (head) yield head;
}

const utf8 = new TextDecoder('utf-8', { fatal: true });
/** Cyrillic words are made of high bytes throughout; Western words have them singly or in pairs, among ASCII. */
const CYRILLIC_WORD = /[а-яё]{3}|(?<![a-z])[а-яё]{2}(?![a-z])/i;

/** Decodes a name as UTF-8 if it is valid, else by the Windows code page that it looks like. */
export function decodeName(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    // Without `stream`, some releases of Node read Windows-1252 as Latin-1.
    const decode = (label: string) => new TextDecoder(label).decode(bytes, { stream: true });
    const cyrillic = decode('windows-1251');
    return CYRILLIC_WORD.test(cyrillic) ? cyrillic : decode('windows-1252');
  }
}
