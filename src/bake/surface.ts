import type { Vector3 } from 'three';

/** A still object's triangles in the tracing space, as plain data that a worker can be sent. */
export interface BakeSurface {
  readonly id: string;
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly indices: Uint32Array;
  /** -1 if its transform mirrors it, so that the corners of a front face run clockwise. */
  readonly handedness: number;
  /** For each triangle, its `TRIANGLE_FLAGS`. */
  readonly flags: Uint8Array;
  /** The same for surfaces that differ only by a rigid motion, which can share their charts. */
  readonly shapeKey: string;
  /** The file's second set, two numbers for each corner. */
  readonly ownUvs?: Float32Array;
  readonly isGround: boolean;
  readonly receivesShadows: boolean;
}

export const TRIANGLE_FLAGS = { FLAT: 1, DOUBLE_SIDED: 2, BLOCKS_LIGHT: 4 } as const;

/** `corner` counts through the indices, three to a triangle. */
export const cornerOf = ({ positions, indices }: BakeSurface, corner: number, target: Vector3): Vector3 =>
  target.fromArray(positions, 3 * indices[corner]);

/** The corner that follows another round its triangle. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
