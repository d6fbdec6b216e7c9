import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { cornerOf, TRIANGLE_FLAGS } from '../surface.ts';
import type { ChartedSurface } from './atlas.ts';

export interface Crossing {
  readonly distance: number;
  readonly surface: ChartedSurface;
  readonly chart: number;
  /** 1 into a solid, -1 out of one, and 0 through a sheet. */
  readonly depthChange: number;
}

/** Long enough to leave the tracing space, and along no edge that a model is likely to have. */
const WAY_OUT = new Vector3(0.31, 4, 0.23);

const ENCLOSURE_RAYS = 12;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const ray = new Ray();
const corner = new Vector3();

/** The triangles that no light gets through. */
export class Barriers {
  readonly #triangles: { readonly surface: ChartedSurface; readonly index: number }[];
  readonly #tree: MeshBVH | undefined;

  constructor(surfaces: readonly ChartedSurface[]) {
    this.#triangles = surfaces.flatMap((surface) =>
      [...surface.flags.keys()].flatMap((index) =>
        surface.flags[index] & TRIANGLE_FLAGS.BLOCKS_LIGHT ? { surface, index } : [],
      ),
    );
    const positions = new Float32Array(9 * this.#triangles.length);
    this.#triangles.forEach(({ surface, index }, at) => {
      for (let each = 0; each < 3; each++)
        cornerOf(surface, 3 * index + each, corner).toArray(positions, 9 * at + 3 * each);
    });
    const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
    this.#tree = positions.length > 0 ? new MeshBVH(geometry, { indirect: true }) : undefined;
  }

  isInsideSolid(point: Vector3): boolean {
    return this.between(point, point.clone().add(WAY_OUT)).reduce((sum, { depthChange }) => sum + depthChange, 0) < 0;
  }

  /** Whether a point is inside an object that may be open: every ray from it is stopped, many by a back face. */
  isEnclosed(point: Vector3, normal: Vector3): boolean {
    let backs = 0;
    ray.origin.copy(point);
    for (let index = 0; index < ENCLOSURE_RAYS; index++) {
      ray.direction.setFromSphericalCoords(1, Math.acos((index + 0.5) / ENCLOSURE_RAYS), GOLDEN_ANGLE * index);
      if (ray.direction.dot(normal) < 0) ray.direction.negate();
      const face = this.#tree?.raycastFirst(ray, DoubleSide)?.face;
      if (!face) return false;
      const { surface, index: triangle } = this.#triangles[face.a / 3];
      if (!surface.isRoom[triangle] && surface.handedness * face.normal.dot(ray.direction) > 0) backs++;
    }
    return backs >= ENCLOSURE_RAYS / 3;
  }

  between(from: Vector3, to: Vector3): Crossing[] {
    const far = from.distanceTo(to);
    if (!this.#tree || far === 0) return [];
    ray.origin.copy(from);
    ray.direction.subVectors(to, from).divideScalar(far);
    return this.#tree.raycast(ray, DoubleSide, 0, far).map(({ distance, face }) => {
      const { surface, index } = this.#triangles[face!.a / 3];
      const facing = -surface.handedness * Math.sign(face!.normal.dot(ray.direction));
      return { distance, surface, chart: surface.chartOf[index], depthChange: surface.isSolid[index] * facing };
    });
  }
}
