import { Growable } from '../growable.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { linearChannel } from '../mesh/srgb.ts';
import type { Cursor } from '../text/cursor.ts';

/** Colours up to this are on a scale of 0 to 1, perhaps a little overexposed; one beyond makes it 0 to 255. */
const BRIGHTEST_UNIT_COLOR = 1.5;

/** The `v`, `vt` and `vn` lists. An unreadable entry keeps its place as NaN, so that later indices stay right. */
export class VertexLists {
  readonly positions = new Growable(Float64Array);
  readonly uvs = new Growable(Float32Array);
  readonly normals = new Growable(Float32Array);
  /** Each channel plus one, so that zero marks a vertex without a colour. */
  private readonly colors = new Growable(Float32Array);
  private brightest = 0;
  /** ZBrush's colours, 0 to 255, in the order of the vertices. */
  private readonly polypaint = new Growable(Uint8Array);
  private readonly numbers = new Float64Array(7);

  readPosition(cursor: Cursor): void {
    const count = this.readNumbers(cursor);
    const { numbers } = this;
    const at = this.positions.length;
    // Adding zero turns -0 into 0, so that equal positions have equal bits.
    if (this.areSound(0, 3, count)) this.positions.push3(numbers[0] + 0, numbers[1] + 0, numbers[2] + 0);
    else this.positions.push3(NaN, NaN, NaN);
    if (!this.areSound(3, 6, count)) return;
    this.colors.put3(at, Math.max(numbers[3], 0) + 1, Math.max(numbers[4], 0) + 1, Math.max(numbers[5], 0) + 1);
    this.brightest = Math.max(this.brightest, numbers[3], numbers[4], numbers[5]);
  }

  readUv(cursor: Cursor): void {
    const count = this.readNumbers(cursor);
    const at = this.uvs.extend(2);
    this.uvs.data[at] = this.areSound(0, 1, count) ? this.numbers[0] : NaN;
    this.uvs.data[at + 1] = this.areSound(1, 2, count) ? this.numbers[1] : 0;
  }

  readNormal(cursor: Cursor): void {
    const count = this.readNumbers(cursor);
    const { numbers } = this;
    const length = Math.sqrt(numbers[0] ** 2 + numbers[1] ** 2 + numbers[2] ** 2);
    const scale = this.areSound(0, 3, count) && length > 0 ? 1 / length : NaN;
    this.normals.push3(numbers[0] * scale, numbers[1] * scale, numbers[2] * scale);
  }

  /** Takes the text of an `#MRGB` comment: eight hex digits for each vertex, a mask and then the colour. */
  addPolypaint(hex: string): void {
    for (const [, rgb] of hex.matchAll(/[\da-f]{2}([\da-f]{6})/gi)) {
      const color = parseInt(rgb, 16);
      this.polypaint.push3(color >> 16, (color >> 8) & 255, color & 255);
    }
  }

  checkSize(): void {
    const longest = Math.max(this.positions.length / 3, this.uvs.length / 2, this.normals.length / 3);
    if (longest > LIMITS.vertices) throw overLimit(LIMITS.vertices, 'vertices');
  }

  /** Linear RGB for every position, white where the file gives none. */
  linearColors(): Float32Array | undefined {
    const { polypaint } = this;
    if (this.colors.length === 0 && polypaint.length === 0) return undefined;
    const fullScale = this.brightest > BRIGHTEST_UNIT_COLOR ? 255 : 1;
    return this.colors.view(this.positions.length).map((stored, i) => {
      if (stored > 0) return linearChannel(Math.min((stored - 1) / fullScale, 1));
      return i < polypaint.length ? linearChannel(polypaint.data[i] / 255) : 1;
    });
  }

  private readNumbers(cursor: Cursor): number {
    let count = 0;
    while (count < this.numbers.length && cursor.hasWord()) this.numbers[count++] = cursor.number();
    return count;
  }

  private areSound(from: number, to: number, count: number): boolean {
    if (count < to) return false;
    for (let i = from; i < to; i++) if (!(Math.abs(this.numbers[i]) <= LIMITS.coordinate)) return false;
    return true;
  }
}
