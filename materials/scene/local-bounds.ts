import { Box3, Matrix4, Vector3 } from 'three';
import type { BatchedMesh, InstancedBufferGeometry, InstancedMesh, Mesh, SkinnedMesh } from 'three';
import { GeometryShape } from './geometry-shape.ts';
import { InstanceClusters } from './instance-clusters.ts';
import type { SceneAdapter } from './scene-adapter.ts';

/** How far a user's vertex shader is taken to move things, over the mesh's size. More wastes more texels. */
const SHADER_MARGIN = 0.25;

const size = new Vector3();
const matrix = new Matrix4();
const part = new Box3();
const single = new Box3();
const unposed = new Box3();
const clusters = new InstanceClusters();

/** A skinned vertex is a weighted mean of its images under its bones, so it lies within the union of their boxes. */
function poseSkin(mesh: SkinnedMesh, boneBoxes: Box3[], margin: number, target: Box3): void {
  const { bones, boneInverses } = mesh.skeleton;
  // Where the weights cannot be read, any bone may move any vertex.
  const whole = boneBoxes.length === 0 ? unposed.copy(target) : undefined;
  target.makeEmpty();
  for (let i = 0; i < bones.length; i++) {
    const box = whole ?? boneBoxes[i];
    if (!box || !bones[i]) continue;
    matrix.multiplyMatrices(mesh.bindMatrixInverse, bones[i].matrixWorld).multiply(boneInverses[i]);
    target.union(part.copy(box).expandByScalar(margin).applyMatrix4(matrix.multiply(mesh.bindMatrix)));
  }
}

/** The box of one copy of the geometry, as it is posed now. */
function measureOne(mesh: Mesh, margin: number): Box3 {
  const { box, morphDistances, boneBoxes } = GeometryShape.of(mesh.geometry);
  const morphsPerInstance = Boolean((mesh as InstancedMesh).morphTexture);
  for (let i = 0; i < morphDistances.length; i++) {
    margin += morphDistances[i] * (morphsPerInstance ? 1 : Math.abs(mesh.morphTargetInfluences?.[i] ?? 0));
  }
  single.copy(box).expandByScalar(margin);
  if ((mesh as SkinnedMesh).isSkinnedMesh) poseSkin(mesh as SkinnedMesh, boneBoxes, margin, single);
  return single;
}

function addBatch(batch: BatchedMesh, margin: number, adapter: SceneAdapter): void {
  for (let id = 0; id < batch.maxInstanceCount; id++) {
    if (!adapter.isShownInBatch(batch, id)) continue;
    batch.getBoundingBoxAt(batch.getGeometryIdAt(id), part);
    clusters.add(part.expandByScalar(margin).applyMatrix4(batch.getMatrixAt(id, matrix)));
  }
}

/**
 * Boxes, in the mesh's own space, that hold it as it is posed now: one, or several for instances that lie far apart.
 * `margin` covers displacement. The result lasts until the next call.
 */
export function measureLocalBounds(mesh: Mesh, margin: number, adapter: SceneAdapter): InstanceClusters {
  const { geometry } = mesh;
  clusters.clear();
  if ((mesh as BatchedMesh).isBatchedMesh) {
    addBatch(mesh as BatchedMesh, margin, adapter);
  } else if ((mesh as InstancedMesh).isInstancedMesh) {
    const one = measureOne(mesh, margin);
    for (let i = 0; i < mesh.count; i++) {
      (mesh as InstancedMesh).getMatrixAt(i, matrix);
      clusters.add(part.copy(one).applyMatrix4(matrix));
    }
  } else {
    clusters.add(measureOne(mesh, margin));
  }
  clusters.split();

  // Only the user knows where a vertex shader of theirs puts things. Their bounds, if any, say so.
  const isCustom = mesh.customDepthMaterial || (geometry as InstancedBufferGeometry).isInstancedBufferGeometry;
  for (let i = 0; i < clusters.count; i++) {
    const box = clusters.boxes[i];
    if (adapter.moveBounds?.(mesh, box) !== false && !isCustom) continue;
    box.expandByScalar(SHADER_MARGIN * box.getSize(size).length());
    if (i === 0 && geometry.boundingBox) box.union(geometry.boundingBox);
  }
  return clusters;
}
