import { isLineEnd, isVisible, lowerCase, SPACE } from './bytes.ts';

/** In UTF-8: a byte-order mark, as where two files were joined, and a no-break space, as in text from a web page. */
const INVISIBLES = [
  [0xef, 0xbb, 0xbf],
  [0xc2, 0xa0],
];

/** Blanks the invisible characters of the line at `start` and lowers its first word. Tells whether that changed it. */
export function tidyLine(bytes: Uint8Array, start: number): boolean {
  let isChanged = false;
  let isPastKeyword = false;
  for (let at = start; !isLineEnd(bytes[at]); at++) {
    const byte = bytes[at];
    const invisible = byte > 0x7f && INVISIBLES.find((sequence) => sequence.every((part, i) => bytes[at + i] === part));
    const isCapital = !isPastKeyword && lowerCase(byte) !== byte;
    if (invisible) bytes.fill(SPACE, at, at + invisible.length);
    else if (isCapital) bytes[at] = lowerCase(byte);
    isChanged ||= Boolean(invisible) || isCapital;
    isPastKeyword ||= at > start && isVisible(bytes[at - 1]) && !isVisible(bytes[at]);
  }
  return isChanged;
}
