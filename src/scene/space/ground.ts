import { Vector3 } from 'three';
import { PARAMETERS } from '../parameters.ts';
import type { SceneDocument, SceneObject } from '../schema.ts';
import type { Vector } from '../../math/vector.ts';
import { transformPoint, worldMatrix } from './world.ts';

interface GroundPlane {
  readonly id?: string;
  readonly point: Vector;
  readonly normal: Vector;
}

/** The least upward part of the normal of a plane that can be stood on. Anything steeper is a wall. */
export const LEAST_UPWARD = 0.5;

/** The plane that things land on: the first one. */
export function groundOf({ objects }: SceneDocument): SceneObject | undefined {
  return objects.find(({ geometry }) => geometry.type === 'plane');
}

/** The ground in the world, without its edges. If there is none, or it stands like a wall, the level y = 0. */
export function groundPlane(document: SceneDocument): GroundPlane {
  const ground = groundOf(document);
  const level: GroundPlane = { point: [0, 0, 0], normal: [0, 1, 0] };
  if (!ground) return level;
  const matrix = worldMatrix(document, ground);
  const normal = new Vector3().setFromMatrixColumn(matrix, 2).cross(new Vector3().setFromMatrixColumn(matrix, 0));
  normal.normalize().multiplyScalar(Math.sign(normal.y));
  if (!(normal.y >= LEAST_UPWARD)) return level;
  return { id: ground.id, point: transformPoint([0, 0, 0], matrix), normal: normal.toArray() };
}

/** How many times larger than the default stage a scene is, going by its ground. */
export function stageScale(document: SceneDocument): number {
  const ground = groundOf(document);
  if (ground?.geometry.type !== 'plane') return 1;
  const [width, depth] = ground.geometry.size;
  const { x, z } = new Vector3().setFromMatrixScale(worldMatrix(document, ground));
  return Math.min(width * x, depth * z) / PARAMETERS.planeSize.default || 1;
}
