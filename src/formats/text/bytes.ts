export const LF = 0x0a;
export const CR = 0x0d;
export const HASH = 0x23;
export const BACKSLASH = 0x5c;
export const SPACE = 0x20;
export const ZERO = 0x30;

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** Control characters count as blanks, which takes care of tabs, zero padding and the DOS end-of-file byte. */
export function isBlank(byte: number): boolean {
  return byte <= SPACE && !isLineEnd(byte);
}

export function isVisible(byte: number): boolean {
  return byte > SPACE;
}

export function lowerCase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
}

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= 0x39;
}
