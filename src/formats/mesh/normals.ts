import { Growable } from '../growable.ts';
import { cornerRings } from './corner-rings.ts';
import { BY_CREASE, FLAT, type TriangleSoup } from './triangle-soup.ts';

/** Faces further apart than this meet in a sharp edge: a box and a hexagonal nut do, a scan does not. */
const CREASE_RADIANS = (55 * Math.PI) / 180;
const CREASE_COSINE = Math.cos(CREASE_RADIANS);
const HALF_CREASE_COSINE = Math.cos(CREASE_RADIANS / 2);
/** Comparing every pair of faces at a point is quadratic, so a creased point with more than this is left flat. */
const MOST_COMPARED = 1024;

/** The faces that meet at one point: each one's unit normal, its angle there, and its smoothing group. */
class Ring {
  size = 0;
  private readonly faces = new Growable(Float64Array);
  private readonly soup: TriangleSoup;
  /** The unit normal that the last `blend` made. */
  readonly normal = new Float64Array(3);

  constructor(soup: TriangleSoup) {
    this.soup = soup;
  }

  add(corner: number): void {
    const { positions, cornerPositions, cornerSmoothing } = this.soup;
    const place = corner % 3;
    const a = 3 * cornerPositions[corner];
    const b = 3 * cornerPositions[place === 2 ? corner - 2 : corner + 1];
    const c = 3 * cornerPositions[place === 0 ? corner + 2 : corner - 1];
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const length = Math.sqrt(x * x + y * y + z * z);
    const scale = length > 0 ? 1 / length : 0;
    const at = 5 * this.size++;
    this.faces.growTo(at + 5);
    const { data } = this.faces;
    data[at] = x * scale;
    data[at + 1] = y * scale;
    data[at + 2] = z * scale;
    // Weighting by angle makes the result the same however the polygons were split into triangles.
    data[at + 3] = Math.atan2(length, ux * vx + uy * vy + uz * vz);
    data[at + 4] = cornerSmoothing ? cornerSmoothing[corner] : BY_CREASE;
  }

  /** Blends every face, and tells whether that one normal is right for them all, as it is at most points. */
  blendAll(): boolean {
    const { data } = this.faces;
    const group = data[4];
    this.blend(0, 0, this.size, -Infinity);
    const { normal } = this;
    for (let at = 0; at < 5 * this.size; at += 5) {
      if (data[at + 4] !== group || group === FLAT) return false;
      const cosine = data[at] * normal[0] + data[at + 1] * normal[1] + data[at + 2] * normal[2];
      if (group === BY_CREASE && cosine < HALF_CREASE_COSINE) return false;
    }
    return true;
  }

  /** Blends the faces that join this one smoothly. */
  blendAround(face: number): void {
    const group = this.faces.data[5 * face + 4];
    if (group === FLAT || this.size > MOST_COMPARED) this.blend(face, face, face + 1, -Infinity);
    else this.blend(face, 0, this.size, group === BY_CREASE ? CREASE_COSINE : -Infinity);
  }

  private blend(face: number, from: number, to: number, leastCosine: number): void {
    const { data } = this.faces;
    const own = 5 * face;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let at = 5 * from; at < 5 * to; at += 5) {
      const cosine = data[at] * data[own] + data[at + 1] * data[own + 1] + data[at + 2] * data[own + 2];
      if (data[at + 4] !== data[own + 4] || cosine < leastCosine) continue;
      x += data[at] * data[at + 3];
      y += data[at + 1] * data[at + 3];
      z += data[at + 2] * data[at + 3];
    }
    const length = Math.sqrt(x * x + y * y + z * z);
    // Faces without area have no direction, but a zero normal would become NaN in a shader.
    this.normal[0] = length > 0 ? x / length : 0;
    this.normal[1] = length > 0 ? y / length : 1;
    this.normal[2] = length > 0 ? z / length : 0;
  }
}

/** Gives a normal to every corner that lacks one, in `soup.cornerNormals`. Returns the list that those index. */
export function completeNormals(soup: TriangleSoup): Float32Array {
  const { cornerNormals } = soup;
  if (!cornerNormals.includes(0)) return soup.normals;
  // A file with smoothing groups means its split vertices.
  const { starts, corners } = cornerRings(soup.positions, soup.cornerPositions, !soup.cornerSmoothing);
  const normals = new Growable(Float32Array);
  normals.append(soup.normals);
  const ring = new Ring(soup);
  for (let point = 0; point + 1 < starts.length; point++) {
    const start = starts[point];
    ring.size = 0;
    for (let i = start; i < starts[point + 1]; i++) ring.add(corners[i]);
    const isSmooth = ring.blendAll();
    let made = 0;
    for (let face = 0; face < ring.size; face++) {
      if (cornerNormals[corners[start + face]] !== 0) continue;
      if (!isSmooth) ring.blendAround(face);
      if (!isSmooth || made === 0) {
        normals.push3(ring.normal[0], ring.normal[1], ring.normal[2]);
        made = normals.length / 3;
      }
      cornerNormals[corners[start + face]] = made;
    }
  }
  return normals.view();
}
