// A lightmap holds one side of a surface. This finds which sides can be seen.

import { Box3, Vector3, type Triangle } from 'three';
import { weld } from '../../render/geometry/is-solid.ts';
import { cornerOf, nextCorner, TRIANGLE_FLAGS, type BakeSurface } from '../surface.ts';
import { triangleOf } from './triangles.ts';

export interface Sides {
  /** For each triangle: the density of its back's texels, over that of its front's. 0 if the back is never seen. */
  readonly backDensities: Float32Array;
  /** For each triangle: 1 if what lies just behind it is inside a solid. */
  readonly isSolid: Uint8Array;
  /** For each triangle: 1 if it is part of a room or a lampshade, whose inside shows. */
  readonly isRoom: Uint8Array;
}

/** A statue stands on its holes, as scans do. A shell's inside is only glimpsed through them, as is the ground's back. */
const BACK_DENSITIES = { solid: 0, statue: 0, shell: 1 / 8, ground: 1 / 8, sheet: 1, room: 1 };
/** The cosine within which holes face down. */
const DOWNWARDS = 0.8;
/** The square of a rim's length, over the area, below which holes are small. A bowl has 6, and a square 16. */
const SMALL_RIM = 4;
const SMALL_OPENING = 0.1;

/** In the tracing space. Rounding parts the two ends of whatever is made with sines and cosines. */
const WELD_DISTANCE = 1e-6;

/** Triangles that hang together. */
interface Piece {
  readonly triangles: number[];
  rim: number;
}

const [from, to] = [new Vector3(), new Vector3()];

function piecesOf(surface: BakeSurface): Piece[] {
  const welded = weld(surface.positions.map((value) => Math.round(value / WELD_DISTANCE)));
  const roots = welded.slice();
  const rootOf = (vertex: number): number => {
    while (roots[vertex] !== vertex) vertex = roots[vertex] = roots[roots[vertex]];
    return vertex;
  };
  const { indices } = surface;
  // In a closed mesh each edge is run along as often one way as the other.
  const balances = new Map<number, number>();
  const keyOf = (a: number, b: number) => Math.min(a, b) * welded.length + Math.max(a, b);
  const ends = (corner: number) => [welded[indices[corner]], welded[indices[nextCorner(corner)]]] as const;
  for (let corner = 0; corner < indices.length; corner++) {
    const [a, b] = ends(corner);
    roots[rootOf(b)] = rootOf(a);
    balances.set(keyOf(a, b), (balances.get(keyOf(a, b)) ?? 0) + Math.sign(a - b));
  }
  const pieces = new Map<number, Piece>();
  for (let corner = 0; corner < indices.length; corner++) {
    const root = rootOf(welded[indices[corner]]);
    const piece = pieces.get(root) ?? pieces.set(root, { triangles: [], rim: 0 }).get(root)!;
    if (corner % 3 === 0) piece.triangles.push(corner / 3);
    if (balances.get(keyOf(...ends(corner))) === 0) continue;
    piece.rim += cornerOf(surface, corner, from).distanceTo(cornerOf(surface, nextCorner(corner), to));
  }
  return [...pieces.values()];
}

/** Van Oosterom and Strackee 1983, "The Solid Angle of a Plane Triangle". It overwrites the triangle. */
function solidAngle({ a, b, c }: Triangle, eye: Vector3): number {
  for (const corner of [a, b, c]) corner.sub(eye).normalize();
  return 2 * Math.atan2(from.crossVectors(b, c).dot(a), 1 + a.dot(b) + b.dot(c) + c.dot(a));
}

function classify(
  surface: BakeSurface,
  { triangles, rim }: Piece,
  eyes: readonly Vector3[],
): keyof typeof BACK_DENSITIES {
  const [box, opening] = [new Box3(), new Vector3()];
  const start = cornerOf(surface, 3 * triangles[0], new Vector3());
  let [area, volume] = [0, 0];
  for (const index of triangles) {
    const { a, b, c } = triangleOf(surface, index);
    box.expandByPoint(a).expandByPoint(b).expandByPoint(c);
    const normal = b
      .sub(a)
      .cross(c.sub(a))
      .multiplyScalar(surface.handedness / 2);
    opening.add(normal);
    area += normal.length();
    volume += normal.dot(a.sub(start)) / 3;
  }
  const holds = (eye: Vector3) =>
    box.containsPoint(eye) &&
    Math.abs(triangles.reduce((sum, index) => sum + solidAngle(triangleOf(surface, index), eye), 0)) > 2 * Math.PI;
  if (eyes.some(holds)) return 'room';
  if (volume <= 0) return 'sheet';
  if (rim === 0) return 'solid';
  if (rim ** 2 > SMALL_RIM * area || opening.length() > SMALL_OPENING * area) return 'sheet';
  return opening.y > DOWNWARDS * opening.length() ? 'statue' : 'shell';
}

/** `eyes` are the camera and the lamps. A closed mesh round one is a room, or a lampshade. */
export function sidesOf(surface: BakeSurface, eyes: readonly Vector3[]): Sides {
  const { flags, isGround } = surface;
  const sides = {
    backDensities: new Float32Array(flags.length),
    isSolid: new Uint8Array(flags.length),
    isRoom: new Uint8Array(flags.length),
  };
  for (const piece of piecesOf(surface)) {
    const kind = isGround ? 'ground' : classify(surface, piece, eyes);
    const backDensity = BACK_DENSITIES[kind];
    for (const index of piece.triangles) {
      sides.backDensities[index] = flags[index] & TRIANGLE_FLAGS.DOUBLE_SIDED ? backDensity : 0;
      sides.isRoom[index] = Number(kind === 'room');
      sides.isSolid[index] = Number(kind === 'solid' || kind === 'ground');
    }
  }
  return sides;
}
