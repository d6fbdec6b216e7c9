/** Triangles whose corners index positions, UVs and normals separately, as a file gives them. */
export interface TriangleSoup {
  readonly positions: Float64Array;
  /** Linear RGB for each position. */
  readonly colors?: Float32Array;
  readonly uvs: Float32Array;
  /** Unit vectors. */
  readonly normals: Float32Array;
  /** For each corner, counted from 0. */
  readonly cornerPositions: Uint32Array;
  /** For each corner, counted from 1, with 0 for none. */
  readonly cornerUvs?: Uint32Array;
  /** For each corner, counted from 1, with 0 for none. */
  readonly cornerNormals: Uint32Array;
  /** For each corner: `BY_CREASE`, `FLAT`, or a larger number that the triangles of one smooth surface share. */
  readonly cornerSmoothing?: Uint32Array;
}

export const BY_CREASE = 0;
export const FLAT = 1;
