// A file's own lightmap UVs.

import { Triangle } from 'three';
import type { BakeSurface } from '../surface.ts';
import type { Charts } from './charts.ts';
import { flatTriangle, forTexelsNear } from './flat-triangle.ts';
import { areaOf, triangleOf } from './triangles.ts';

const GRID = { width: 512, height: 512 };
/** The fraction of the surface that may overlap, or be stretched. Exporters leave a few stray triangles. */
const MOST_FAULTS = 0.005;
/** A triangle with this many times more or less of the area than is its due is stretched. */
const MOST_STRETCH = 8;

/** Triangles that share a corner, both in the mesh and in the UVs, are one chart. */
function islandsOf({ indices }: BakeSurface, uvs: Float32Array): Int32Array {
  const roots = new Int32Array(indices.length / 3).map((_, index) => index);
  const rootOf = (index: number): number => {
    while (roots[index] !== index) index = roots[index] = roots[roots[index]];
    return index;
  };
  const firstAt = new Map<string, number>();
  for (let corner = 0; corner < indices.length; corner++) {
    const [key, index] = [`${uvs[2 * corner]} ${uvs[2 * corner + 1]}`, Math.floor(corner / 3)];
    if (firstAt.has(key)) roots[rootOf(index)] = rootOf(firstAt.get(key)!);
    else firstAt.set(key, index);
  }
  return roots.map((_, index) => rootOf(index));
}

/** They are sound if they lie within the unit square, overlap nowhere, and give each triangle about its due. */
export function ownCharts(surface: BakeSurface): Charts | undefined {
  const { ownUvs } = surface;
  if (!ownUvs?.every((value) => value >= 0 && value <= 1)) return undefined;
  const onGrid = ownUvs.map((value) => value * GRID.width);
  const triangle = new Triangle();
  const uvAreas = Array.from(surface.flags, (_, index) => flatTriangle(onGrid, 6 * index, 2, triangle).getArea());
  const [area, uvArea] = [areaOf(surface), uvAreas.reduce((sum, each) => sum + each, 0)];
  const covers = new Uint8Array(GRID.width * GRID.height);
  let [stretched, overlapping] = [0, 0];
  uvAreas.forEach((own, index) => {
    const due = triangleOf(surface, index).getArea() / area;
    if (!(own / uvArea <= due * MOST_STRETCH && own / uvArea >= due / MOST_STRETCH)) stretched += due;
    flatTriangle(onGrid, 6 * index, 2, triangle);
    // Shifted, so that no texel's centre lies on an edge between two neighbours.
    for (const corner of [triangle.a, triangle.b, triangle.c]) corner.x += Math.SQRT1_2 / 10;
    if (own > 0) forTexelsNear(triangle, 1e-6, GRID, (texel) => void (overlapping += Math.min(covers[texel]++, 1)));
  });
  if (!(stretched + overlapping / uvArea <= MOST_FAULTS)) return undefined;
  const scale = Math.sqrt(area / uvArea);
  const chartOf = islandsOf(surface, ownUvs).map((chart, index) => (uvAreas[index] > 0 ? chart : -1));
  return { uvs: onGrid.map((value) => value * scale), chartOf };
}
