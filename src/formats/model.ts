export type Point = readonly [x: number, y: number, z: number];

/** A run of triangles that share a group and a material. `start` and `count` are in indices, three to a triangle. */
export interface ModelPart {
  readonly name: string;
  /** An index into `Model.materials`, or -1 for none. */
  readonly material: number;
  readonly start: number;
  readonly count: number;
}

export interface ModelMaterial {
  readonly name: string;
  readonly opacity: number;
}

/** An indexed triangle mesh, as plain data that a worker can transfer. */
export interface Model {
  /** Relative to `origin`, so that 32-bit floats keep the detail of a model far from zero. */
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly uvs?: Float32Array;
  /** Linear RGB. */
  readonly colors?: Float32Array;
  readonly indices: Uint32Array;
  /** Where the zero of `positions` lies in the file's own coordinates. */
  readonly origin: Point;
  /** In the file's own coordinates. */
  readonly bounds: readonly [min: Point, max: Point];
  readonly parts: readonly ModelPart[];
  readonly materials: readonly ModelMaterial[];
  readonly warnings: readonly string[];
}
