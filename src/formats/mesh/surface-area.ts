import type { Model } from '../model.ts';

/** The area of all triangles, in the file's own units. */
export function surfaceArea({ positions, indices }: Model): number {
  let twiceArea = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const a = 3 * indices[i];
    const b = 3 * indices[i + 1];
    const c = 3 * indices[i + 2];
    let squared = 0;
    for (let u = 0, v = 2; u < 3; v = u++) {
      const shadow =
        (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
        (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
      squared += shadow * shadow;
    }
    twiceArea += Math.sqrt(squared);
  }
  return twiceArea / 2;
}
