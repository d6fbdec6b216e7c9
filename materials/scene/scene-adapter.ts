import type { BatchedMesh, Box3, Material, Mesh } from 'three';
import type { Signature } from '../util/signature.ts';

/** What the tracking of a scene cannot learn through three's public interface, or without knowing the renderer. */
export interface SceneAdapter {
  /** Adds all that can change in a batch. */
  signBatch(batch: BatchedMesh, signature: Signature): void;
  isShownInBatch(batch: BatchedMesh, instanceId: number): boolean;
  /** Whether a material keeps three's own shadows. */
  needsThreesMaps(material: Material): boolean;
  /** Adds what else this renderer's shaders draw a mesh's shadow from. */
  signShaders?(mesh: Mesh, signature: Signature): void;
  /** Moves a box in the mesh's own space to where those shaders put it. False if it cannot tell. */
  moveBounds?(mesh: Mesh, box: Box3): boolean;
}
