/** How many points of one bucket are looked at. It keeps the cost linear even if all the points fall on one spot. */
const DEEPEST = 128;

const hashOf = (x: number, y: number, z: number) =>
  Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791);

/** Finds near pairs among points (Teschner et al. 2003, "Optimized Spatial Hashing"). */
export class SpatialHash {
  /** For each bucket its newest point, and for each point the one before it in its bucket, or -1. */
  readonly #newest: Int32Array;
  readonly #earlier: Int32Array;
  readonly #buckets = new Int32Array(8);

  constructor(count: number) {
    this.#newest = new Int32Array(2 ** Math.ceil(Math.log2(4 * count)));
    this.#earlier = new Int32Array(count);
  }

  /** Visits each pair that is nearer than `reach` once, in an order that depends on the points alone. */
  forEachPair(points: Float64Array, reach: number, visit: (first: number, second: number) => void): void {
    const [newest, earlier, buckets] = [this.#newest.fill(-1), this.#earlier, this.#buckets];
    const mask = newest.length - 1;
    // In cells twice as wide as the reach, all that a point can reach is in the eight round its nearest corner.
    const scale = 0.5 / reach;
    for (let point = 0; point < earlier.length; point++) {
      const x = points[3 * point];
      const y = points[3 * point + 1];
      const z = points[3 * point + 2];
      const cellX = Math.floor(x * scale - 0.5);
      const cellY = Math.floor(y * scale - 0.5);
      const cellZ = Math.floor(z * scale - 0.5);
      for (let corner = 0; corner < 8; corner++) {
        const bucket = hashOf(cellX + (corner & 1), cellY + ((corner >> 1) & 1), cellZ + (corner >> 2)) & mask;
        let other = newest[bucket];
        buckets[corner] = bucket;
        // Two cells may share a bucket.
        for (let seen = 0; other >= 0 && seen < corner; seen++) if (buckets[seen] === bucket) other = -1;
        for (let depth = 0; other >= 0 && depth < DEEPEST; other = earlier[other], depth++) {
          const dx = points[3 * other] - x;
          const dy = points[3 * other + 1] - y;
          const dz = points[3 * other + 2] - z;
          if (dx * dx + dy * dy + dz * dz < reach * reach) visit(other, point);
        }
      }
      const own = hashOf(Math.floor(x * scale), Math.floor(y * scale), Math.floor(z * scale)) & mask;
      earlier[point] = newest[own];
      newest[own] = point;
    }
  }
}
