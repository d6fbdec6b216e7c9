import { useMemo } from 'react';
import type { BufferGeometry } from 'three';
import type { Primitive, SceneGeometry } from '../../scene/schema/geometry.ts';
import type { Model } from '../../model/model.ts';
import { withLightmapUvs } from '../../render/baked/lightmap-uvs.ts';
import { createGeometry } from '../../render/geometry/model-geometry.ts';
import { primitiveGeometry } from '../../render/geometry/primitives.ts';
import { useDisposal } from './use-disposal.ts';

const geometries = { plain: new WeakMap<Model, BufferGeometry>(), textured: new WeakMap<Model, BufferGeometry>() };

function geometryOf(model: Model, isTextured: boolean): BufferGeometry {
  const known = isTextured ? geometries.textured : geometries.plain;
  if (!known.has(model)) known.set(model, createGeometry(model, isTextured));
  return known.get(model)!;
}

/** Objects share a model's geometry, unless they deform it or are baked. The last to go frees its GPU buffers. */
export function useGeometry(
  shape: SceneGeometry | BufferGeometry,
  model: Model | undefined,
  isTextured: boolean,
  deforms: boolean,
  lightmapUvs: Float32Array | undefined,
): BufferGeometry {
  const plain = useMemo(() => {
    if ('isBufferGeometry' in shape) return shape;
    if (!model) return primitiveGeometry(shape as Primitive);
    return deforms ? geometryOf(model, isTextured).clone() : geometryOf(model, isTextured);
  }, [shape, model, isTextured, deforms]);
  const geometry = useMemo(() => (lightmapUvs && withLightmapUvs(plain, lightmapUvs)) ?? plain, [plain, lightmapUvs]);
  useDisposal(useMemo(() => [geometry], [geometry]));
  return geometry;
}
