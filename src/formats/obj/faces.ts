import { Growable } from '../growable.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { BY_CREASE } from '../mesh/triangle-soup.ts';
import { triangulate } from '../mesh/triangulate.ts';
import type { Cursor } from '../text/cursor.ts';
import type { Warnings } from '../warnings.ts';
import type { FaceCorners, FaceStyle, TriangleSink } from './triangle-sinks.ts';
import type { VertexLists } from './vertex-lists.ts';

const SLASH = 0x2f;
const LEFT_OUT = 'faces were left out';
export const FREE_FORM = 'free-form surfaces';

/** Reads `f` statements into triangles. A face that cites something further down waits for the end of the file. */
export class Faces implements FaceCorners {
  style: FaceStyle = { name: '', material: -1, smoothing: BY_CREASE };
  triangles = 0;
  // The face in hand.
  readonly positions: Float64Array = new Float64Array(LIMITS.cornersPerFace);
  readonly uvs: Float64Array = new Float64Array(LIMITS.cornersPerFace);
  readonly normals: Float64Array = new Float64Array(LIMITS.cornersPerFace);
  private size = 0;

  private readonly lists: VertexLists;
  private readonly sink: TriangleSink;
  private readonly warnings: Warnings;

  /** For each waiting face: its line, its style and its size, then three indices for each corner. */
  private readonly waiting = new Growable(Float64Array);
  private readonly waitingStyles: FaceStyle[] = [];

  constructor(lists: VertexLists, sink: TriangleSink, warnings: Warnings) {
    this.sink = sink;
    this.lists = lists;
    this.warnings = warnings;
  }

  read(cursor: Cursor): void {
    const { line } = cursor;
    const positionCount = this.lists.positions.length / 3;
    const uvCount = this.lists.uvs.length / 2;
    const normalCount = this.lists.normals.length / 3;
    let mustWait = false;
    let size = 0;
    for (; cursor.hasWord(); size++) {
      if (size === LIMITS.cornersPerFace) throw overLimit(size, `corners in a face, which line ${line} exceeds`);
      const position = cursor.integer();
      const uv = cursor.take(SLASH) ? cursor.integer() || 0 : 0;
      const normal = cursor.take(SLASH) ? cursor.integer() || 0 : 0;
      if (Number.isNaN(position) || !cursor.atWordEnd()) return this.leaveOut(line, 'has an unreadable corner');
      if (position === 0 || -position > positionCount) return this.leaveOutForVertex(line, position, 'does not exist');
      this.positions[size] = position < 0 ? position + positionCount : position - 1;
      // One that counts back past the start stays negative, and is reported with the other absent ones.
      this.uvs[size] = uv < 0 && -uv <= uvCount ? uv + uvCount + 1 : uv;
      this.normals[size] = normal < 0 && -normal <= normalCount ? normal + normalCount + 1 : normal;
      mustWait ||= position > positionCount || uv > uvCount || normal > normalCount;
    }
    this.size = size;
    if (size < 3) this.leaveOut(line, 'has fewer than three corners');
    else if (mustWait) this.putAside(line);
    else this.add(line, this.style);
  }

  /** Adds the waiting faces. Throws if there are no triangles. */
  finish(): void {
    this.addWaiting();
    if (this.triangles > 0) return;
    const fault = this.warnings.first(LEFT_OUT);
    if (fault) throw new Error(`it has no usable faces (${fault})`);
    if (this.warnings.first(FREE_FORM)) throw new Error(`it has no faces, only ${FREE_FORM}; export it as polygons`);
    throw new Error(`it has no faces${this.lists.positions.length > 0 ? ', only points or lines' : ''}`);
  }

  private putAside(line: number): void {
    if (this.waitingStyles.at(-1) !== this.style) this.waitingStyles.push(this.style);
    this.waiting.push3(line, this.waitingStyles.length - 1, this.size);
    for (let i = 0; i < this.size; i++) this.waiting.push3(this.positions[i], this.uvs[i], this.normals[i]);
  }

  private addWaiting(): void {
    const waiting = this.waiting.view();
    for (let at = 0; at < waiting.length;) {
      const line = waiting[at++];
      const style = this.waitingStyles[waiting[at++]];
      this.size = waiting[at++];
      for (let i = 0; i < this.size; i++) {
        this.positions[i] = waiting[at++];
        this.uvs[i] = waiting[at++];
        this.normals[i] = waiting[at++];
      }
      this.add(line, style);
    }
  }

  private add(line: number, style: FaceStyle): void {
    const { lists, positions, size } = this;
    for (let i = 0; i < size; i++) {
      const at = 3 * positions[i];
      if (at >= lists.positions.length) return this.leaveOutForVertex(line, positions[i] + 1, 'does not exist');
      if (Number.isNaN(lists.positions.data[at]))
        return this.leaveOutForVertex(line, positions[i] + 1, 'is unreadable');
    }
    this.dropAbsent(line, this.uvs, lists.uvs, 2, 'texture coordinate');
    this.dropAbsent(line, this.normals, lists.normals, 3, 'normal');
    if (size === 3) return this.addTriangle(0, 1, 2, style);
    const corners = this.split(line);
    for (let i = 0; i < corners.length; i += 3) this.addTriangle(corners[i], corners[i + 1], corners[i + 2], style);
  }

  private split(line: number): readonly number[] {
    try {
      return triangulate(this.lists.positions.data, this.positions, this.size);
    } catch (cause) {
      throw new Error(`line ${line}: ${(cause as Error).message}`, { cause });
    }
  }

  private dropAbsent(
    line: number,
    indices: Float64Array,
    list: Growable<Float32Array>,
    width: number,
    what: string,
  ): void {
    let absent = 0;
    for (let i = 0; i < this.size; i++) {
      const at = (indices[i] - 1) * width;
      const isListed = at >= 0 && at < list.length;
      if (indices[i] === 0 || (isListed && !Number.isNaN(list.data[at]))) continue;
      // Exporters give faces without area a zero or NaN normal. Making it anew loses nothing, and needs no warning.
      if (!isListed || list !== this.lists.normals) absent ||= indices[i];
      indices[i] = 0;
    }
    if (absent !== 0) this.warnOfAbsent(line, what, absent);
  }

  private addTriangle(a: number, b: number, c: number, style: FaceStyle): void {
    if (++this.triangles > LIMITS.triangles) throw overLimit(LIMITS.triangles, 'triangles');
    this.sink.add(this, a, b, c, style);
  }

  private warnOfAbsent(line: number, what: string, index: number): void {
    this.warnings.add(`faces lack a ${what} that they cite`, line, () => `${what} ${index} is missing or unusable`);
  }

  private leaveOutForVertex(line: number, vertex: number, fault: string): void {
    this.leaveOut(line, `uses vertex ${vertex}, which ${fault}`);
  }

  private leaveOut(line: number, fault: string): void {
    this.warnings.add(LEFT_OUT, line, () => `left out a face that ${fault}`);
  }
}
