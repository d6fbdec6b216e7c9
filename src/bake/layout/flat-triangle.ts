import { Triangle, Vector3 } from 'three';

const centre = new Vector3();
const nearest = new Vector3();

/** The triangle whose corners' two coordinates start at `start`, and are `stride` apart. It lies in the plane z = 0. */
export function flatTriangle(uvs: Float32Array, start: number, stride: number, target: Triangle): Triangle {
  [target.a, target.b, target.c].forEach((corner, at) =>
    corner.set(uvs[start + at * stride], uvs[start + at * stride + 1], 0),
  );
  return target;
}

/** Visits each texel of a grid whose centre is within `reach` of a flat triangle, with the triangle's nearest point. */
export function forTexelsNear(
  triangle: Triangle,
  reach: number,
  { width, height }: { readonly width: number; readonly height: number },
  visit: (texel: number, distance: number, nearest: Vector3) => void,
): void {
  const { a, b, c } = triangle;
  const [left, right] = [Math.min(a.x, b.x, c.x) - reach, Math.min(Math.max(a.x, b.x, c.x) + reach, width)];
  const [bottom, top] = [Math.min(a.y, b.y, c.y) - reach, Math.min(Math.max(a.y, b.y, c.y) + reach, height)];
  for (let y = Math.max(Math.round(bottom), 0); y + 0.5 < top; y++) {
    for (let x = Math.max(Math.round(left), 0); x + 0.5 < right; x++) {
      const distance = triangle.closestPointToPoint(centre.set(x + 0.5, y + 0.5, 0), nearest).distanceTo(centre);
      if (distance <= reach) visit(y * width + x, distance, nearest);
    }
  }
}
