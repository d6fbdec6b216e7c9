import type { Vector } from '../math/vector.ts';

/** The most texels along either side of an atlas. */
export const LARGEST_ATLAS = 2048;

/**
 * The light at a list of places. It is linear RGB, on the scale where 1 makes a white matte surface white, and holds no
 * ambient light.
 */
export interface BakedLight {
  /** From the environment, glowing surfaces and bounces. */
  readonly indirect: Float32Array;
  /** One for each place: the fraction of the environment's light that arrives, of 255. */
  readonly skyVisibility: Uint8Array;
  /** By the id of each still light: the fraction of it that arrives, in RGB, of 255. */
  readonly shadowMasks: ReadonlyMap<string, Uint8Array>;
}

/** Points in the world, x fastest and then y, which light what moves. `indirect` has six colours for each. */
export interface ProbeGrid extends BakedLight {
  readonly origin: Vector;
  readonly spacing: Vector;
  readonly counts: Vector;
}

/** The normals that a probe's six colours are for: an ambient cube, as in McTaggart 2004, "Half-Life 2 Shading". */
export const PROBE_FACES: readonly Vector[] = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]]; // prettier-ignore

/** The light on a scene's still objects. Its places are the texels of an atlas, with the row at v = 0 first. */
export interface Lightmaps extends BakedLight {
  readonly width: number;
  readonly height: number;
  readonly texelsPerUnit: number;
  /** From the still lights, with their shadows. */
  readonly direct: Float32Array;
  /**
   * By the id of each still object, four numbers for each corner of each triangle, in the order in which its geometry
   * draws them: the UVs of the front, and of the back. Where only one side can be seen, the two are the same.
   */
  readonly uvs: ReadonlyMap<string, Float32Array>;
  readonly probes: ProbeGrid;
}
