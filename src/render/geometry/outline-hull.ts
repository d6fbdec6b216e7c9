import { Color } from 'three';
import type { Model } from '../../model/model.ts';
import { isSolid } from './is-solid.ts';

/** In linear light. */
const DARKEST_PAINT = 0.03;

const known = new WeakMap<Model, readonly boolean[]>();

function isHull({ materials, parts, positions, indices }: Model, material: number): boolean {
  const { doubleSided, color = '#ffffff', colorMap } = materials[material];
  const own = parts.filter((part) => part.material === material);
  if (doubleSided !== false || colorMap || Math.max(...new Color(color)) > DARKEST_PAINT) return false;
  if (own.length === 0 || own.length === parts.length) return false;
  const corners = own.flatMap(({ start, count }) => Array.from(indices.subarray(start, start + count)));
  return isSolid({ positions, indices: Uint32Array.from(corners).toReversed() });
}

/**
 * Whether a material is that of a cartoon's outline: a black, one-sided shell round the model, turned inside out so that
 * only its far side shows. Light has to pass its near side as the eye does, or all that it wraps would be in shadow.
 */
export function isOutlineHull(model: Model, material: number): boolean {
  if (!known.has(model))
    known.set(
      model,
      model.materials.map((_, index) => isHull(model, index)),
    );
  return known.get(model)![material] ?? false;
}
