import { Growable } from '../growable.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { BY_CREASE, type TriangleSoup } from '../mesh/triangle-soup.ts';
import { triangulate } from '../mesh/triangulate.ts';
import type { ModelPart } from '../model.ts';
import type { Cursor } from '../text/cursor.ts';
import type { Warnings } from '../warnings.ts';
import type { VertexLists } from './vertex-lists.ts';

const SLASH = 0x2f;
const LEFT_OUT = 'faces were left out';

/** What `g`, `o`, `usemtl` and `s` have set. Replaced, never changed, so that a waiting face can keep its own. */
export interface FaceStyle {
  readonly name: string;
  readonly material: number;
  readonly smoothing: number;
}

/** Reads `f` statements into triangles. A face that cites something further down waits for the end of the file. */
export class Faces {
  style: FaceStyle = { name: '', material: -1, smoothing: BY_CREASE };
  readonly parts: { -readonly [Key in keyof ModelPart]: ModelPart[Key] }[] = [];

  private readonly lists: VertexLists;
  private readonly warnings: Warnings;
  private readonly cornerPositions = new Growable(Uint32Array);
  private readonly cornerUvs = new Growable(Uint32Array);
  private readonly cornerNormals = new Growable(Uint32Array);
  private readonly cornerSmoothing = new Growable(Uint32Array);

  // The face in hand, numbered as in a TriangleSoup.
  private readonly positions: number[] = [];
  private readonly uvs: number[] = [];
  private readonly normals: number[] = [];
  private size = 0;

  /** For each waiting face: its line, its style and its size, then three indices for each corner. */
  private readonly waiting = new Growable(Float64Array);
  private readonly waitingStyles: FaceStyle[] = [];

  constructor(lists: VertexLists, warnings: Warnings) {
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

  /** Adds the waiting faces and returns all triangles. Throws if there are none. */
  finish(): TriangleSoup {
    this.addWaiting();
    const { lists } = this;
    const corners = this.cornerPositions.length;
    if (corners === 0) {
      const fault = this.warnings.first(LEFT_OUT);
      const found = lists.positions.length > 0 ? ', only points or lines' : '';
      throw new Error(fault ? `it has no usable faces (${fault})` : `it has no faces${found}`);
    }
    return {
      positions: lists.positions.view(),
      colors: lists.linearColors(),
      uvs: lists.uvs.view(),
      normals: lists.normals.view(),
      cornerPositions: this.cornerPositions.view(),
      cornerUvs: this.cornerUvs.length > 0 ? this.cornerUvs.view(corners) : undefined,
      cornerNormals: this.cornerNormals.view(corners),
      cornerSmoothing: this.cornerSmoothing.length > 0 ? this.cornerSmoothing.view(corners) : undefined,
    };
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
    const corners = triangulate(lists.positions.data, positions, size);
    for (let i = 0; i < corners.length; i += 3) this.addTriangle(corners[i], corners[i + 1], corners[i + 2], style);
  }

  private dropAbsent(line: number, indices: number[], list: Growable<Float32Array>, width: number, what: string): void {
    let absent = 0;
    for (let i = 0; i < this.size; i++) {
      const at = (indices[i] - 1) * width;
      if (indices[i] === 0 || (at >= 0 && at < list.length && !Number.isNaN(list.data[at]))) continue;
      absent ||= indices[i];
      indices[i] = 0;
    }
    if (absent !== 0) this.warnOfAbsent(line, what, absent);
  }

  private addTriangle(a: number, b: number, c: number, { name, material, smoothing }: FaceStyle): void {
    const { positions, uvs, normals, parts } = this;
    const start = this.cornerPositions.length;
    if (start === 3 * LIMITS.triangles) throw overLimit(LIMITS.triangles, 'triangles');
    this.cornerPositions.push3(positions[a], positions[b], positions[c]);
    if (uvs[a] || uvs[b] || uvs[c]) this.cornerUvs.put3(start, uvs[a], uvs[b], uvs[c]);
    if (normals[a] || normals[b] || normals[c]) this.cornerNormals.put3(start, normals[a], normals[b], normals[c]);
    if (smoothing !== BY_CREASE) this.cornerSmoothing.put3(start, smoothing, smoothing, smoothing);
    const part = parts[parts.length - 1];
    if (part?.name === name && part.material === material) part.count += 3;
    else parts.push({ name, material, start, count: 3 });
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
