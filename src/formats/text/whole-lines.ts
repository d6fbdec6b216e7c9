import { Growable } from '../growable.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { BACKSLASH, CR, isBlank, isLineEnd, LF } from './bytes.ts';

function isContinued(bytes: Uint8Array, lineEnd: number): boolean {
  let at = lineEnd - 1;
  if (bytes[lineEnd] === LF && bytes[at] === CR) at--;
  while (at >= 0 && isBlank(bytes[at])) at--;
  return at >= 0 && bytes[at] === BACKSLASH;
}

/** The last place after `from` where the bytes can be cut, or 0. A CR may be half of a CRLF until more is known. */
function lastCut(bytes: Uint8Array, from: number): number {
  for (let at = bytes.length - 1; at >= from; at--) {
    const mayPrecedeLf = bytes[at] === CR && (at + 1 === bytes.length || bytes[at + 1] === LF);
    if (isLineEnd(bytes[at]) && !mayPrecedeLf && !isContinued(bytes, at)) return at + 1;
  }
  return 0;
}

/**
 * Regroups chunks into blocks of whole statements. Every block ends with a line end, so a reader needs no bounds
 * checks inside a line. A block is valid until the next is asked for.
 */
export async function* wholeLines(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const pending = new Growable(Uint8Array);
  for await (const chunk of chunks) {
    const searched = Math.max(pending.length - 1, 0);
    pending.append(chunk);
    const cut = lastCut(pending.view(), searched);
    if (cut > 0) {
      yield pending.view(cut);
      pending.data.copyWithin(0, cut, pending.length);
      pending.length -= cut;
    }
    if (pending.length > LIMITS.lineBytes) throw overLimit(LIMITS.lineBytes, 'bytes in one line');
  }
  // Two line ends, in case the file's last line asks to be continued.
  pending.append([CR, LF, LF]);
  yield pending.view();
}
