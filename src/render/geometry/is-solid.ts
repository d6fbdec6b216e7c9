import { Vector3 } from 'three';
import type { ModelGeometry } from '../../model/model.ts';

type Triangles = Pick<ModelGeometry, 'positions' | 'indices'>;

/** A larger mesh is not examined, since the page would stall. */
const MOST_TRIANGLES = 500_000;

function hash(first: number, second: number): number {
  const mixed = Math.imul(Math.imul(first ^ (first >>> 15), 0x9e3779b1) + second, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) ^ (mixed >>> 13);
}

/** For each vertex, the first one at the same place. Creases and UV seams split vertices without opening a mesh. */
export function weld(positions: Float32Array): Uint32Array {
  // Adding zero turns -0 into 0.
  const bits = new Int32Array(positions.map((value) => value + 0).buffer);
  const table = new Int32Array(positions.length).fill(-1);
  const areTogether = (a: number, b: number) =>
    bits[3 * a] === bits[3 * b] && bits[3 * a + 1] === bits[3 * b + 1] && bits[3 * a + 2] === bits[3 * b + 2];
  return new Uint32Array(positions.length / 3).map((_, vertex) => {
    let slot = (hash(hash(bits[3 * vertex], bits[3 * vertex + 1]), bits[3 * vertex + 2]) >>> 0) % table.length;
    while (table[slot] >= 0 && !areTogether(table[slot], vertex)) slot = (slot + 1) % table.length;
    if (table[slot] < 0) table[slot] = vertex;
    return table[slot];
  });
}

/** Whether every piece of a mesh is closed and faces outwards, so that none of its back faces shows from outside. */
export function isSolid({ positions, indices }: Triangles): boolean {
  if (indices.length > 3 * MOST_TRIANGLES) return false;
  const welded = weld(positions);
  const pieces = welded.slice();
  const pieceOf = (vertex: number): number => {
    while (pieces[vertex] !== vertex) vertex = pieces[vertex] = pieces[pieces[vertex]];
    return vertex;
  };

  // In a closed mesh each edge is run along as often one way as the other, so these terms cancel.
  let imbalance = 0;
  for (let at = 0; at < indices.length; at++) {
    const from = welded[indices[at]];
    const to = welded[indices[at % 3 === 2 ? at - 2 : at + 1]];
    imbalance = (imbalance + hash(from, to) - hash(to, from)) | 0;
    pieces[pieceOf(to)] = pieceOf(from);
  }
  if (imbalance !== 0) return false;

  const volumes = new Float64Array(welded.length);
  const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
  for (let at = 0; at < indices.length; at += 3) {
    a.fromArray(positions, 3 * indices[at]);
    b.fromArray(positions, 3 * indices[at + 1]);
    c.fromArray(positions, 3 * indices[at + 2]);
    volumes[pieceOf(indices[at])] += a.dot(b.cross(c));
  }
  return volumes.every((volume) => volume >= 0);
}
