import { Material, type BatchedMesh, type InstancedMesh, type Mesh } from 'three';
import type { MeshStandardMaterial, SkinnedMesh } from 'three';
import { newRevision, Signature } from '../util/signature.ts';
import { GeometryShape } from './geometry-shape.ts';
import { measureLocalBounds } from './local-bounds.ts';
import { OrientedBox } from './oriented-box.ts';
import type { SceneAdapter } from './scene-adapter.ts';
import { geometryRevisions, isSeeThrough, materialRevisions } from './shared-revisions.ts';

/** How far a material moves a vertex. */
function displacementOf(material: Material): number {
  const { displacementMap, displacementScale, displacementBias } = material as MeshStandardMaterial;
  return displacementMap ? Math.abs(displacementScale) + Math.abs(displacementBias) : 0;
}

function signPose(signature: Signature, mesh: Mesh, adapter: SceneAdapter): void {
  const { morphTargetInfluences, instanceMatrix, skeleton, customDepthMaterial } = mesh as InstancedMesh & SkinnedMesh;
  if (morphTargetInfluences) signature.addAll(morphTargetInfluences);
  if (instanceMatrix) {
    signature.add(instanceMatrix.id);
    signature.add(instanceMatrix.version);
    signature.add(mesh.count);
    signature.add((mesh as InstancedMesh).morphTexture?.version ?? -1);
  }
  if (skeleton) {
    signature.addAll((mesh as SkinnedMesh).bindMatrixInverse.elements);
    for (let i = 0; i < skeleton.bones.length; i++) {
      if (skeleton.bones[i]) signature.addAll(skeleton.bones[i].matrixWorld.elements);
    }
  }
  if ((mesh as BatchedMesh).isBatchedMesh) adapter.signBatch(mesh as BatchedMesh, signature);
  adapter.signShaders?.(mesh, signature);
  if (!customDepthMaterial) return;
  // A user's depth shader may animate, so it is drawn for each frame.
  const isPlain = customDepthMaterial.onBeforeCompile === Material.prototype.onBeforeCompile;
  signature.add(isPlain && !('isShaderMaterial' in customDepthMaterial) ? 0 : NaN);
}

/** A mesh, line or point cloud that casts or receives: its bounds, and a revision that tells of change. */
export class TrackedMesh {
  readonly object: Mesh;
  /** The first `boxCount` hold it. */
  readonly boxes: OrientedBox[] = [];
  boxCount = 0;
  /** Unique among all meshes, and new whenever this one would draw differently into a shadow map. */
  revision = 0;
  /** The scene's count of changes when this mesh last changed. */
  changedAt = 0;
  /** Whether the geometry's own triangles are all that is drawn, and where: no pose, instances or displacement. */
  isRigid = false;
  /** Whether any of its materials stops light, and whether any lets some through. */
  hasOpaque = true;
  hasSeeThrough = false;
  #isSolid = false;
  readonly #shape = new Signature();
  readonly #placement = new Signature();

  constructor(object: Mesh) {
    this.object = object;
  }

  /** True if the mesh has changed. */
  update(update: number, adapter: SceneAdapter): boolean {
    const { object } = this;
    const { material } = object;
    const shape = this.#shape;
    shape.add(geometryRevisions.of(object.geometry, update));
    if (!Array.isArray(material)) shape.add(materialRevisions.of(material, update));
    else
      for (let i = 0; i < material.length; i++) shape.add(material[i] ? materialRevisions.of(material[i], update) : 0);
    signPose(shape, object, adapter);
    this.#placement.addAll(object.matrixWorld.elements);

    const reshaped = shape.changed();
    if (!this.#placement.changed() && !reshaped) return false;
    if (reshaped) this.#measure(adapter);
    for (let i = 0; i < this.boxCount; i++) this.boxes[i].place(object.matrixWorld, this.#isSolid);
    this.revision = newRevision();
    return true;
  }

  #measure(adapter: SceneAdapter): void {
    const { object, boxes } = this;
    const { material } = object;
    let displacement = 0;
    this.hasOpaque = this.hasSeeThrough = false;
    for (let i = 0; i < (Array.isArray(material) ? material.length : 1); i++) {
      const part = Array.isArray(material) ? material[i] : material;
      if (!part) continue;
      displacement = Math.max(displacement, displacementOf(part));
      if (isSeeThrough(part)) this.hasSeeThrough = true;
      else this.hasOpaque = true;
    }
    const clusters = measureLocalBounds(object, displacement, adapter);
    this.boxCount = clusters.count;
    for (let i = 0; i < clusters.count; i++) (boxes[i] ??= new OrientedBox(this)).local.copy(clusters.boxes[i]);
    const isPosed = 'getMatrixAt' in object || 'skeleton' in object;
    const shape = isPosed ? undefined : GeometryShape.of(object.geometry);
    this.isRigid = object.isMesh === true && shape !== undefined && shape.box.equals(boxes[0].local);
    this.#isSolid = this.isRigid && shape!.isBox;
  }
}
