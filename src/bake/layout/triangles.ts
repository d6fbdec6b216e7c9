import { Triangle, Vector3 } from 'three';
import { cornerOf, TRIANGLE_FLAGS, type BakeSurface } from '../surface.ts';

const triangle = new Triangle();
const cornerNormal = new Vector3();
const toCorner = new Vector3();

/** The result lasts until the next call. */
export function triangleOf(surface: BakeSurface, index: number): Triangle {
  cornerOf(surface, 3 * index, triangle.a);
  cornerOf(surface, 3 * index + 1, triangle.b);
  cornerOf(surface, 3 * index + 2, triangle.c);
  return triangle;
}

/** A place on one side of a surface. */
export class SurfacePoint {
  readonly position: Vector3 = new Vector3();
  readonly faceNormal: Vector3 = new Vector3();
  readonly normal: Vector3 = new Vector3();
  /** As in the ray tracer: how far above the triangle the curved surface lies that the normals describe. */
  bulge = 0;

  /** `side` is 0 for the front and 1 for the back. */
  set(surface: BakeSurface, index: number, side: number, barycoord: Vector3): this {
    const { position, faceNormal, normal } = this;
    const { a, b, c } = triangleOf(surface, index);
    position
      .setScalar(0)
      .addScaledVector(a, barycoord.x)
      .addScaledVector(b, barycoord.y)
      .addScaledVector(c, barycoord.z);
    triangle.getNormal(faceNormal).multiplyScalar(surface.handedness * (1 - 2 * side));
    normal.setScalar(0);
    this.bulge = 0;
    for (let corner = 0; corner < 3 && !(surface.flags[index] & TRIANGLE_FLAGS.FLAT); corner++) {
      cornerNormal.fromArray(surface.normals, 3 * surface.indices[3 * index + corner]);
      if (cornerNormal.dot(faceNormal) < 0) cornerNormal.negate();
      const weight = barycoord.getComponent(corner);
      normal.addScaledVector(cornerNormal, weight);
      this.bulge +=
        weight *
        Math.max(
          cornerOf(surface, 3 * index + corner, toCorner)
            .sub(position)
            .dot(cornerNormal),
          0,
        );
    }
    if (normal.lengthSq() > 0) normal.normalize();
    else normal.copy(faceNormal);
    return this;
  }
}

export function areaOf(surface: BakeSurface): number {
  let area = 0;
  for (let index = 0; index < surface.flags.length; index++) area += triangleOf(surface, index).getArea();
  return area;
}
