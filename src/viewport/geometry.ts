import { useMemo } from 'react';
import { PlaneGeometry, type BufferGeometry } from 'three';
import type { Model } from '../formats/model.ts';
import { createGeometry } from './model-geometry.ts';
import { useDisposal } from './use-disposal.ts';

/** Stands for every plane: a mesh scales it to size. */
const UNIT_PLANE = new PlaneGeometry().rotateX(-Math.PI / 2);

const geometries = { plain: new WeakMap<Model, BufferGeometry>(), textured: new WeakMap<Model, BufferGeometry>() };

function geometryOf(model: Model, isTextured: boolean): BufferGeometry {
  const known = isTextured ? geometries.textured : geometries.plain;
  if (!known.has(model)) known.set(model, createGeometry(model, isTextured));
  return known.get(model)!;
}

/** A model's geometry, or without one a unit plane. Objects share it, and the last to go frees its GPU buffers. */
export function useGeometry(model: Model | undefined, isTextured: boolean): BufferGeometry {
  const geometry = useMemo(() => (model ? geometryOf(model, isTextured) : UNIT_PLANE), [model, isTextured]);
  useDisposal(useMemo(() => [geometry], [geometry]));
  return geometry;
}
