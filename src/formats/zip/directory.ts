import { decodeName } from '../text/encoding.ts';

export interface ZipEntry {
  readonly path: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  /** Where the entry's own header starts. */
  readonly offset: number;
}

export const DAMAGED = 'the zip is damaged or incomplete';

const END = 0x06054b50;
const END_BYTES = 22;
const LOCATOR_64 = 0x07064b50;
const LOCATOR_64_BYTES = 20;
const ENTRY = 0x02014b50;
const ENTRY_BYTES = 46;
const LONGEST_COMMENT = 0xffff;
/** A size or offset with this value is given in the zip64 field instead. */
const IN_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;

export async function viewOf(zip: Blob, start: number, length: number): Promise<DataView> {
  if (start + length > zip.size) throw new Error(DAMAGED);
  return new DataView(await zip.slice(start, start + length).arrayBuffer());
}

const long = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

/** Where the list of entries lies and how long it is, from the record that ends a zip. */
export async function findDirectory(zip: Blob): Promise<{ count: number; length: number; start: number }> {
  const tailBytes = Math.min(zip.size, LOCATOR_64_BYTES + END_BYTES + LONGEST_COMMENT);
  const tail = await viewOf(zip, zip.size - tailBytes, tailBytes);
  let at = tailBytes - END_BYTES;
  while (at >= 0 && tail.getUint32(at, true) !== END) at--;
  if (at < 0) throw new Error('it is not a zip, or it is cut short');
  if (at >= LOCATOR_64_BYTES && tail.getUint32(at - LOCATOR_64_BYTES, true) === LOCATOR_64) {
    const end = await viewOf(zip, long(tail, at - 12), 56);
    return { count: long(end, 32), length: long(end, 40), start: long(end, 48) };
  }
  const count = tail.getUint16(at + 10, true);
  return { count, length: tail.getUint32(at + 12, true), start: tail.getUint32(at + 16, true) };
}

/** Replaces the values that did not fit in 32 bits, from the extra fields between `at` and `end`. */
function widened(values: number[], view: DataView, at: number, end: number): number[] {
  while (at + 4 <= end && view.getUint16(at, true) !== ZIP64_FIELD) at += 4 + view.getUint16(at + 2, true);
  at += 4;
  return values.map((value) => (value === IN_ZIP64 && (at += 8) <= end ? long(view, at - 8) : value));
}

export function readEntries(view: DataView): ZipEntry[] {
  const entries: ZipEntry[] = [];
  for (let at = 0; at + ENTRY_BYTES <= view.byteLength;) {
    const short = (field: number) => view.getUint16(at + field, true);
    const word = (field: number) => view.getUint32(at + field, true);
    const nameEnd = at + ENTRY_BYTES + short(28);
    const extraEnd = nameEnd + short(30);
    if (word(0) !== ENTRY || extraEnd > view.byteLength) throw new Error(DAMAGED);
    const [size, packedSize, offset] = widened([24, 20, 42].map(word), view, nameEnd, extraEnd);
    const path = decodeName(new Uint8Array(view.buffer, at + ENTRY_BYTES, short(28))).replaceAll('\\', '/');
    const isEncrypted = (short(8) & 1) === 1;
    entries.push({ path, isEncrypted, method: short(10), checksum: word(16), size, packedSize, offset });
    at = extraEnd + short(32);
  }
  return entries;
}
