// Packs every surface's charts into one atlas, with xatlas.

import { Atlas } from 'watlas';
import type { BakeSurface } from '../surface.ts';
import type { Charts } from './charts.ts';
import type { Sides } from './sides.ts';

export interface ChartedSurface extends BakeSurface, Charts, Sides {}

/** One side of some of a surface's triangles, at its place in the atlas. */
export interface Sheet {
  readonly surface: ChartedSurface;
  /** 0 for the front and 1 for the back. */
  readonly side: number;
  readonly triangles: readonly number[];
  /** In texels: two numbers for each corner of those triangles. */
  readonly uvs: Float32Array;
  /** Its texels' density, over that of the atlas. */
  readonly density: number;
}

export interface PackedAtlas {
  readonly width: number;
  readonly height: number;
  readonly sheets: readonly Sheet[];
}

/** In texels, beyond what bilinear filtering reads. A multisampled edge is shaded from outside its triangle. */
const PADDING = 1;

function sheetsOf(surface: ChartedSurface, texelsPerUnit: number): Sheet[] {
  const charted = [...surface.chartOf.keys()].filter((index) => surface.chartOf[index] >= 0);
  const sheet = (side: number, density: number, triangles: number[]): Sheet => {
    const uvs = new Float32Array(6 * triangles.length).map(
      (_, at) => texelsPerUnit * density * surface.uvs[6 * triangles[Math.floor(at / 6)] + (at % 6)],
    );
    return { surface, side, triangles, uvs, density };
  };
  const backs = [...new Set(surface.backDensities)]
    .filter((density) => density > 0)
    .map((density) =>
      sheet(
        1,
        density,
        charted.filter((index) => surface.backDensities[index] === density),
      ),
    );
  return [sheet(0, 1, charted), ...backs].filter(({ triangles }) => triangles.length > 0);
}

/** Each chart is a material of its own, so that charts which lie on each other stay apart. */
function joined(sheets: readonly Sheet[]): { vertexUvData: Float32Array; faceMaterialData: Uint32Array } {
  const count = sheets.reduce((sum, { triangles }) => sum + triangles.length, 0);
  const [vertexUvData, faceMaterialData] = [new Float32Array(6 * count), new Uint32Array(count)];
  let [face, firstChart] = [0, 0];
  for (const { surface, triangles, uvs } of sheets) {
    vertexUvData.set(uvs, 6 * face);
    for (const index of triangles) faceMaterialData[face++] = firstChart + surface.chartOf[index];
    firstChart += surface.chartOf.length;
  }
  return { vertexUvData, faceMaterialData };
}

export function packAtlas(surfaces: readonly ChartedSurface[], texelsPerUnit: number): PackedAtlas {
  const sheets = surfaces.flatMap((surface) => sheetsOf(surface, texelsPerUnit));
  const { vertexUvData, faceMaterialData } = joined(sheets);
  const atlas = new Atlas();
  try {
    // As one mesh: xatlas takes two whose arrays lay at the same addresses for instances of one.
    const indexData = new Uint32Array(3 * faceMaterialData.length).map((_, corner) => corner);
    const { length } = indexData;
    atlas.addUvMesh({
      vertexUvData,
      vertexCount: length,
      vertexStride: 8,
      indexData,
      indexCount: length,
      faceMaterialData,
    });
    atlas.generate({}, { texelsPerUnit: 1, padding: PADDING, bilinear: true });
    const mesh = atlas.getMesh(0);
    let next = 0;
    const placed = sheets.map((sheet): Sheet => {
      const corners = Array.from({ length: 3 * sheet.triangles.length }, () => mesh.getVertex(next++));
      // It leaves out a triangle that is far smaller than a texel.
      const kept = [...sheet.triangles.keys()].filter((index) => corners[3 * index].chartIndex >= 0);
      const uvs = Float32Array.from(
        kept.flatMap((index) => corners.slice(3 * index, 3 * index + 3).flatMap(({ uv }) => uv)),
      );
      return { ...sheet, triangles: kept.map((index) => sheet.triangles[index]), uvs };
    });
    return { width: atlas.width, height: atlas.height, sheets: placed };
  } finally {
    atlas.delete();
  }
}

/** As `Lightmaps.uvs` has them. A triangle that has no chart reads the texel of a neighbour's corner. */
export function cornerUvs({ width, height, sheets }: PackedAtlas, surface: ChartedSurface): Float32Array {
  const { indices } = surface;
  const all = new Float32Array(4 * indices.length).fill(NaN);
  const chartedCorners = new Map<number, number>();
  for (const { side, triangles, uvs } of sheets.filter((sheet) => sheet.surface === surface)) {
    for (let at = 0; at < 3 * triangles.length; at++) {
      const corner = 3 * triangles[Math.floor(at / 3)] + (at % 3);
      const uv = [uvs[2 * at] / width, uvs[2 * at + 1] / height];
      all.set(side === 0 ? [...uv, ...uv] : uv, 4 * corner + 2 * side);
      chartedCorners.set(indices[corner], corner);
    }
  }
  for (let first = 0; first < indices.length; first += 3) {
    if (!Number.isNaN(all[4 * first])) continue;
    const [from] = [0, 1, 2].flatMap((corner) => chartedCorners.get(indices[first + corner]) ?? []);
    for (let at = 0; at < 12; at++) all[4 * first + at] = all[4 * from + (at % 4)] || 0;
  }
  return all;
}
