type NumberArray = Uint8Array | Uint32Array | Float32Array | Float64Array;

/** A typed array that grows. Hot loops write into `data` directly, after `extend`, which may replace it. */
export class Growable<Data extends NumberArray> {
  data: Data;
  length = 0;
  private readonly type: new (length: number) => Data;

  constructor(type: new (length: number) => Data) {
    this.type = type;
    this.data = new type(256);
  }

  /** Makes the list at least this long. Entries that were never written are zero. */
  growTo(length: number): void {
    if (length > this.data.length) {
      const larger = new this.type(Math.max(length, this.data.length * 2));
      larger.set(this.data);
      this.data = larger;
    }
    if (length > this.length) this.length = length;
  }

  /** Adds `count` entries and returns the index of the first. */
  extend(count: number): number {
    const start = this.length;
    this.growTo(start + count);
    return start;
  }

  push3(x: number, y: number, z: number): void {
    this.put3(this.length, x, y, z);
  }

  /** Writes three entries, growing as needed. A list that is written only here and there costs nothing until then. */
  put3(at: number, x: number, y: number, z: number): void {
    this.growTo(at + 3);
    this.data[at] = x;
    this.data[at + 1] = y;
    this.data[at + 2] = z;
  }

  append(values: ArrayLike<number>): void {
    const start = this.extend(values.length);
    this.data.set(values, start);
  }

  /** The entries, not copied. */
  view(length: number = this.length): Data {
    this.growTo(length);
    return this.data.subarray(0, length) as Data;
  }
}
