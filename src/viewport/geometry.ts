import { useEffect, useMemo } from 'react';
import { PlaneGeometry, type BufferGeometry } from 'three';
import type { Model } from '../formats/model.ts';
import { createGeometry } from './model-geometry.ts';

/** Stands for every plane: a mesh scales it to size. */
const UNIT_PLANE = new PlaneGeometry().rotateX(-Math.PI / 2);

const geometries = { plain: new WeakMap<Model, BufferGeometry>(), textured: new WeakMap<Model, BufferGeometry>() };
const userCounts = new WeakMap<BufferGeometry, number>();

function geometryOf(model: Model, isTextured: boolean): BufferGeometry {
  const known = isTextured ? geometries.textured : geometries.plain;
  if (!known.has(model)) known.set(model, createGeometry(model, isTextured));
  return known.get(model)!;
}

function countUser(geometry: BufferGeometry, change: 1 | -1): void {
  const count = (userCounts.get(geometry) ?? 0) + change;
  userCounts.set(geometry, count);
  if (count === 0) geometry.dispose();
}

/** A model's geometry, or without one a unit plane. Objects share it, and the last to go frees its GPU buffers. */
export function useGeometry(model: Model | undefined, isTextured: boolean): BufferGeometry {
  const geometry = useMemo(() => (model ? geometryOf(model, isTextured) : UNIT_PLANE), [model, isTextured]);
  useEffect(() => {
    countUser(geometry, 1);
    return () => countUser(geometry, -1);
  }, [geometry]);
  return geometry;
}
