/** The corners that meet at point `p` are `corners[starts[p]]` up to `corners[starts[p + 1]]`. */
export interface CornerRings {
  readonly starts: Uint32Array;
  readonly corners: Uint32Array;
}

/** For each position, the first one that lies at the very same place. */
function firstTwins(positions: Float64Array): Uint32Array {
  const count = positions.length / 3;
  const words = new Int32Array(positions.buffer, positions.byteOffset, positions.length * 2);
  const bits = Math.ceil(Math.log2(2 * count + 2));
  // Open addressing; a slot holds a position counted from 1.
  const table = new Uint32Array(2 ** bits);
  const twins = new Uint32Array(count);
  for (let p = 0; p < count; p++) {
    twins[p] = p;
    // An unreadable vertex equals nothing, so many of them would pile up in one slot.
    if (Number.isNaN(positions[3 * p])) continue;
    let hash = 0;
    for (let i = 6 * p; i < 6 * p + 6; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[i], 0x9e3779b1);
    let slot = hash >>> (32 - bits);
    for (; table[slot] !== 0; slot = (slot + 1) & (table.length - 1)) {
      const q = 3 * (table[slot] - 1);
      const isSameColumn = positions[q] === positions[3 * p] && positions[q + 1] === positions[3 * p + 1];
      if (isSameColumn && positions[q + 2] === positions[3 * p + 2]) break;
    }
    table[slot] ||= p + 1;
    twins[p] = table[slot] - 1;
  }
  return twins;
}

/** Groups corners by position. `joinTwins` also joins positions that are listed twice, as along a patch's seam. */
export function cornerRings(positions: Float64Array, cornerPositions: Uint32Array, joinTwins: boolean): CornerRings {
  const twins = joinTwins ? firstTwins(positions) : undefined;
  const pointOf = (corner: number) => (twins ? twins[cornerPositions[corner]] : cornerPositions[corner]);
  const starts = new Uint32Array(positions.length / 3 + 1);
  const corners = new Uint32Array(cornerPositions.length);
  for (let corner = 0; corner < corners.length; corner++) starts[pointOf(corner)]++;
  for (let p = 1; p < starts.length; p++) starts[p] += starts[p - 1];
  for (let corner = corners.length - 1; corner >= 0; corner--) corners[--starts[pointOf(corner)]] = corner;
  return { starts, corners };
}
