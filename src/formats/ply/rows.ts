import { LIMITS, overLimit } from '../limits.ts';
import { LF } from '../text/bytes.ts';
import { Cursor } from '../text/cursor.ts';
import type { PlyElement, PlyHeader, PlyType } from './header.ts';

/** The values of each property of one row. The arrays are used again for the next. */
export type Row = readonly (readonly number[])[];

type NextValue = (type: PlyType) => number;

const CUT_SHORT = 'it is cut short: it holds less than its header says';
const BYTES = { Int8: 1, Uint8: 1, Int16: 2, Uint16: 2, Int32: 4, Uint32: 4, Float32: 4, Float64: 8 };
const GETTERS = Object.fromEntries(
  Object.keys(BYTES).map((type) => [type, DataView.prototype[`get${type as PlyType}`]]),
);

function textValues(body: Uint8Array): NextValue {
  const cursor = new Cursor();
  // A cursor stops only at a line's end, which the last line may lack.
  cursor.bytes = new Uint8Array(body.length + 2).fill(LF, body.length);
  cursor.bytes.set(body);
  return () => {
    while (cursor.at < body.length && !cursor.hasWord()) cursor.nextLine();
    if (cursor.at >= body.length) throw new Error(CUT_SHORT);
    return cursor.number();
  };
}

function binaryValues(body: Uint8Array, isLittleEndian: boolean): NextValue {
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  let at = 0;
  return (type) => {
    const start = at;
    if ((at += BYTES[type]) > body.length) throw new Error(CUT_SHORT);
    return GETTERS[type].call(view, start, isLittleEndian);
  };
}

/** Returns a function that reads the rows of one element. Call it for each element in the header's order. */
export function rowReader(
  bytes: Uint8Array,
  header: PlyHeader,
): (element: PlyElement, take?: (row: Row) => void) => void {
  const body = bytes.subarray(header.length);
  const leastBytes = header.elements.reduce((sum, { count, properties }) => sum + count * properties.length, 0);
  if (leastBytes > body.length) throw new Error(CUT_SHORT);
  const next = header.format === 'ascii' ? textValues(body) : binaryValues(body, header.format.includes('little'));
  return ({ count, properties }, take) => {
    const row = properties.map((): number[] => []);
    for (let left = properties.length > 0 ? count : 0; left > 0; left--) {
      for (let column = 0; column < properties.length; column++) {
        const { type, countType } = properties[column];
        const length = countType ? next(countType) : 1;
        if (!Number.isInteger(length) || length < 0) throw new Error('it has a list whose length is not a count');
        if (length > 2 * LIMITS.cornersPerFace) throw overLimit(LIMITS.cornersPerFace, 'corners in a face');
        const values = row[column];
        for (let i = 0; i < length; i++) values[i] = next(type);
        if (values.length !== length) values.length = length;
      }
      take?.(row);
    }
  };
}
