import type { Vector } from '../math/vector.ts';
import { ALGORITHM_NAMES, type Algorithm } from '../scene/algorithms.ts';
import type { SceneDocument } from '../scene/schema.ts';

/** A place in a picture, in fractions of its width and height from the top left. */
export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** What the grid's cells look at, from where the scene's camera is. */
export interface CloseUp {
  /** In the world, so that it stays in sight while the camera orbits. */
  readonly point: Vector;
  /** The fraction of the view's height that fills the shorter side of a cell. */
  readonly span: number;
}

const UNBAKED = ALGORITHM_NAMES.filter((name) => name !== 'baked');

/** The grid's cells. Baked has one if the scene has a bake. */
export const gridAlgorithms = ({ lightmaps }: SceneDocument): readonly Algorithm[] =>
  lightmaps ? ALGORITHM_NAMES : UNBAKED;
