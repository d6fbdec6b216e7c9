import { Box3, Ray, Vector3 } from 'three';
import type { Grid } from '../../src/motion/cloth/grid.ts';

/** How many pairs of a cloth's drawn triangles cut through each other. Pairs that share a corner count too. */
export function countCrossings(positions: Float64Array, { columns, rows }: Grid): number {
  const points = Array.from({ length: columns * rows }, (_, at) => new Vector3().fromArray(positions, 3 * at));
  const triangles = points
    .flatMap((_, at) => ((at + 1) % columns === 0 || at + columns >= points.length ? [] : [at]))
    .flatMap((at) => [at, at + columns + 1].map((corner) => [points[corner], points[at + 1], points[at + columns]]))
    .map((corners) => ({ corners, box: new Box3().setFromPoints(corners) }))
    .toSorted((a, b) => a.box.min.x - b.box.min.x);
  const [ray, hit] = [new Ray(), new Vector3()];
  const pierces = (corners: Vector3[], [a, b, c]: Vector3[]) =>
    corners.some((from, index) => {
      const to = corners[(index + 1) % 3];
      if ([a, b, c].some((corner) => corner === from || corner === to)) return false;
      ray.origin.copy(from);
      return ray.lookAt(to).intersectTriangle(a, b, c, false, hit) && hit.distanceTo(from) < to.distanceTo(from);
    });
  let count = 0;
  triangles.forEach(({ corners, box }, index) => {
    for (let next = index + 1; next < triangles.length && triangles[next].box.min.x <= box.max.x; next++) {
      const other = triangles[next];
      if (box.intersectsBox(other.box) && (pierces(corners, other.corners) || pierces(other.corners, corners))) count++;
    }
  });
  return count;
}
