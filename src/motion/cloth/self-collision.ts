import { SpatialHash } from './spatial-hash.ts';

/**
 * How far particles stay apart, in cell diagonals. Above a half, none fits through a cell, and no two threads can
 * cross. The rest is room for what a pass leaves unsolved; more holds the layers of a pile visibly apart.
 */
const THICKNESS = 0.8;
/** Neighbours in the weave come no nearer than this fraction of their distance in the flat sheet. */
const TIGHTEST_FOLD = 0.75;
/** Pairs are listed this much further out, in thicknesses, so that a list serves several substeps (Verlet 1967). */
const SKIN = 0.7;
/** More holds a heap up; less lets its folds slide flat. */
const FRICTION = 0.3;
/** Close-packed spheres have about half as many within reach. */
const PAIRS_PER_PARTICLE = 24;
const PASSES = 3;

/** Keeps a cloth from passing through itself, by keeping its particles apart as spheres that overlap their neighbours. */
export class SelfCollision {
  readonly #rest: Float64Array;
  readonly #thickness: number;
  readonly #hash: SpatialHash;
  /** The pairs that may touch: two offsets into the positions for each, and the distance that they keep. */
  readonly #ends: Int32Array;
  readonly #gaps: Float64Array;
  #count = 0;
  /** The positions from which the pairs were listed. */
  readonly #listed: Float64Array;

  /** `rest` is the flat sheet in the world. */
  constructor(rest: Float64Array, cellDiagonal: number) {
    const particles = rest.length / 3;
    this.#rest = rest.slice();
    this.#listed = rest.slice();
    this.#thickness = THICKNESS * cellDiagonal;
    this.#hash = new SpatialHash(particles);
    this.#gaps = new Float64Array(PAIRS_PER_PARTICLE * particles);
    this.#ends = new Int32Array(2 * this.#gaps.length);
  }

  /** Lists the pairs anew. A step starts with this, so that it owes nothing to the steps before it. */
  findPairs(points: Float64Array): void {
    this.#count = 0;
    this.#listed.set(points);
    this.#hash.forEachPair(points, (1 + SKIN) * this.#thickness, this.#addPair);
  }

  /** Resolves the contacts of the substep that began at `previous`. */
  repel(points: Float64Array, previous: Float64Array): void {
    if (this.#hasOutrunPairs(points)) this.findPairs(points);
    for (let pass = 0; pass < PASSES; pass++) {
      if (this.#separate(points, previous) < 0.02 * this.#thickness) break;
    }
  }

  readonly #addPair = (first: number, second: number): void => {
    if (this.#count === this.#gaps.length) return;
    const rest = this.#rest;
    const a = 3 * first;
    const b = 3 * second;
    const x = rest[b] - rest[a];
    const y = rest[b + 1] - rest[a + 1];
    const z = rest[b + 2] - rest[a + 2];
    this.#ends[2 * this.#count] = a;
    this.#ends[2 * this.#count + 1] = b;
    this.#gaps[this.#count++] = Math.min(this.#thickness, TIGHTEST_FOLD * Math.sqrt(x * x + y * y + z * z));
  };

  /** Whether two particles may have closed the skin between them. A motion that all share closes nothing. */
  #hasOutrunPairs(points: Float64Array): boolean {
    const listed = this.#listed;
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity;
      let most = -Infinity;
      for (let at = axis; at < points.length; at += 3) {
        const travel = points[at] - listed[at];
        if (travel < least) least = travel;
        if (travel > most) most = travel;
      }
      squared += (most - least) ** 2;
    }
    return squared > (SKIN * this.#thickness) ** 2;
  }

  /** One pass over the pairs. It returns the deepest overlap that it met. */
  #separate(points: Float64Array, previous: Float64Array): number {
    const [ends, gaps, count] = [this.#ends, this.#gaps, this.#count];
    let deepest = 0;
    for (let pair = 0; pair < count; pair++) {
      const a = ends[2 * pair];
      const b = ends[2 * pair + 1];
      const x = points[b] - points[a];
      const y = points[b + 1] - points[a + 1];
      const z = points[b + 2] - points[a + 2];
      if (!(x * x + y * y + z * z < gaps[pair] * gaps[pair])) continue;

      // They part along the line that joined them a substep ago, so one that has overshot goes back to its own side.
      const wasX = previous[b] - previous[a];
      const wasY = previous[b + 1] - previous[a + 1];
      const wasZ = previous[b + 2] - previous[a + 2];
      const was = Math.sqrt(wasX * wasX + wasY * wasY + wasZ * wasZ);
      if (was === 0) continue;
      const along = (x * wasX + y * wasY + z * wasZ) / was;
      const depth = gaps[pair] - along;
      const slipX = x - (along / was) * wasX;
      const slipY = y - (along / was) * wasY;
      const slipZ = z - (along / was) * wasZ;
      const slip = Math.sqrt(slipX * slipX + slipY * slipY + slipZ * slipZ);
      const grip = slip > Math.max(FRICTION * depth, 0) ? (FRICTION * depth) / slip : 1;
      const pushX = 0.5 * ((depth / was) * wasX - grip * slipX);
      const pushY = 0.5 * ((depth / was) * wasY - grip * slipY);
      const pushZ = 0.5 * ((depth / was) * wasZ - grip * slipZ);
      points[a] -= pushX;
      points[a + 1] -= pushY;
      points[a + 2] -= pushZ;
      points[b] += pushX;
      points[b + 1] += pushY;
      points[b + 2] += pushZ;
      if (depth > deepest) deepest = depth;
    }
    return deepest;
  }
}
