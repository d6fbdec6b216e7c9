import { useEffect, useMemo } from 'react';
import { BufferAttribute, BufferGeometry, PlaneGeometry } from 'three';
import type { Model } from '../formats/model.ts';

/** Stands for every plane: a mesh scales it to size. */
const UNIT_PLANE = new PlaneGeometry().rotateX(-Math.PI / 2);

const geometries = new WeakMap<Model, BufferGeometry>();
const userCounts = new WeakMap<BufferGeometry, number>();

function geometryOf(model: Model): BufferGeometry {
  const known = geometries.get(model);
  if (known) return known;
  const geometry = new BufferGeometry()
    .setIndex(new BufferAttribute(model.indices, 1))
    .setAttribute('position', new BufferAttribute(model.positions, 3))
    .setAttribute('normal', new BufferAttribute(model.normals, 3));
  if (model.colors) geometry.setAttribute('color', new BufferAttribute(model.colors, 3));
  geometries.set(model, geometry);
  return geometry;
}

function countUser(geometry: BufferGeometry, change: 1 | -1): void {
  const count = (userCounts.get(geometry) ?? 0) + change;
  userCounts.set(geometry, count);
  if (count === 0) geometry.dispose();
}

/** A model's geometry, or without one a unit plane. Objects share it, and the last to go frees its GPU buffers. */
export function useGeometry(model: Model | undefined): BufferGeometry {
  const geometry = useMemo(() => (model ? geometryOf(model) : UNIT_PLANE), [model]);
  useEffect(() => {
    countUser(geometry, 1);
    return () => countUser(geometry, -1);
  }, [geometry]);
  return geometry;
}
