// The private state of a BatchedMesh, which is the same under every renderer.
import type { BatchedMesh, Texture } from 'three';
import { missing } from '../util/missing.ts';
import type { Signature } from '../util/signature.ts';

interface BatchState {
  _matricesTexture?: Texture;
  _instanceInfo?: { active: boolean; visible: boolean; geometryIndex: number }[];
}

/** Adds a batch's matrices and its shown instances to a signature. */
export function signBatch(batch: BatchedMesh, signature: Signature): void {
  const matrices = (batch as BatchState)._matricesTexture ?? missing('BatchedMesh._matricesTexture');
  const instances = (batch as BatchState)._instanceInfo ?? missing('BatchedMesh._instanceInfo');
  signature.add(matrices.id);
  signature.add(matrices.version);
  for (let i = 0; i < instances.length; i++) {
    signature.add(instances[i].active && instances[i].visible ? instances[i].geometryIndex : -1);
  }
}

export function isShownInBatch(batch: BatchedMesh, instanceId: number): boolean {
  const instance = ((batch as BatchState)._instanceInfo ?? missing('BatchedMesh._instanceInfo'))[instanceId];
  return instance !== undefined && instance.active && instance.visible;
}
