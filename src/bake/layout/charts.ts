// Cuts a surface into charts that lie flat, with xatlas.

import { Box3, Vector3 } from 'three';
import { Atlas } from 'watlas';
import type { BakeSurface } from '../surface.ts';
import { triangleOf } from './triangles.ts';

export interface Charts {
  /** Two numbers for each corner, in the surface's own unit of length. Charts may lie on each other. */
  readonly uvs: Float32Array;
  /** For each triangle. -1 for one with no area. */
  readonly chartOf: Int32Array;
}

/** xatlas takes about the square of a mesh's size, so a large one goes to it in pieces. Smaller ones make more seams. */
const MOST_TRIANGLES_AT_ONCE = 3000;
/** Its tolerances are absolute, so each piece is scaled to have this area. */
const WORKING_AREA = 256 ** 2;
/** From 1000 up, no chart runs over a crease. */
const NORMAL_SEAM_WEIGHT = 1000;

function* halved(triangles: number[], centres: readonly Vector3[]): Generator<number[]> {
  if (triangles.length <= MOST_TRIANGLES_AT_ONCE) return yield triangles;
  const box = triangles.reduce((all, index) => all.expandByPoint(centres[index]), new Box3());
  const size = box.getSize(new Vector3()).toArray();
  const axis = size.indexOf(Math.max(...size));
  triangles.sort((a, b) => centres[a].getComponent(axis) - centres[b].getComponent(axis));
  yield* halved(triangles.splice(0, triangles.length >> 1), centres);
  yield* halved(triangles, centres);
}

/** Returns how many charts it has added, which it numbers from `firstChart`. */
function chartPiece(surface: BakeSurface, triangles: readonly number[], charts: Charts, firstChart: number): number {
  const area = triangles.reduce((sum, index) => sum + triangleOf(surface, index).getArea(), 0);
  if (area === 0) return 0;
  const scale = Math.sqrt(WORKING_AREA / area);
  const corners = triangles.flatMap((index) => [3 * index, 3 * index + 1, 3 * index + 2]);
  const numbers = new Map<number, number>();
  const indexData = Uint32Array.from(corners, (corner) => {
    const vertex = surface.indices[corner];
    return numbers.get(vertex) ?? numbers.set(vertex, numbers.size).size - 1;
  });
  const vertices = [...numbers.keys()];
  const gather = (read: (at: number, axis: number) => number) =>
    new Float32Array(3 * vertices.length).map((_, at) => read(3 * vertices[Math.floor(at / 3)] + (at % 3), at % 3));
  const atlas = new Atlas();
  try {
    atlas.addMesh({
      vertexCount: vertices.length,
      vertexPositionData: gather(
        (at, axis) => scale * (surface.positions[at] - surface.positions[3 * vertices[0] + axis]),
      ),
      vertexPositionStride: 12,
      vertexNormalData: gather((at) => surface.normals[at]),
      vertexNormalStride: 12,
      indexData,
      indexCount: indexData.length,
    });
    atlas.generate({ normalSeamWeight: NORMAL_SEAM_WEIGHT }, { texelsPerUnit: 1 });
    const mesh = atlas.getMesh(0);
    mesh.getIndexArray(indexData);
    const flattened = Array.from({ length: mesh.vertexCount }, (_, vertex) => mesh.getVertex(vertex));
    corners.forEach((corner, at) => {
      const { uv, chartIndex } = flattened[indexData[at]];
      charts.uvs.set([uv[0] / scale, uv[1] / scale], 2 * corner);
      if (chartIndex >= 0) charts.chartOf[Math.floor(corner / 3)] = firstChart + chartIndex;
    });
    return mesh.chartCount;
  } finally {
    atlas.delete();
  }
}

/** `onTriangles` hears of each run of them that is done. */
export function unwrap(surface: BakeSurface, onTriangles: (count: number) => void): Charts {
  const triangles = [...surface.flags.keys()];
  const centres = triangles.map((index) => triangleOf(surface, index).getMidpoint(new Vector3()));
  const charts = { uvs: new Float32Array(6 * triangles.length), chartOf: new Int32Array(triangles.length).fill(-1) };
  let count = 0;
  for (const piece of halved(triangles, centres)) {
    count += chartPiece(surface, piece, charts, count);
    onTriangles(piece.length);
  }
  return charts;
}
