import { Matrix3, Matrix4, Vector3, type InstancedMesh, type Mesh, type Object3D, type SkinnedMesh } from 'three';
import { LIMITS, overLimit } from '../limits.ts';
import type { ModelPart } from '../model.ts';
import { NO_SUCH_VERTEX, type PlainMesh } from '../plain-mesh.ts';

/** One primitive at one place. */
interface Placed {
  readonly mesh: Mesh;
  readonly matrix: Matrix4;
}

const vertexCount = ({ geometry }: Mesh) => geometry.attributes.position.count;
const cornerCount = (mesh: Mesh) => 3 * Math.floor((mesh.geometry.index?.count ?? vertexCount(mesh)) / 3);
const copiesOf = (mesh: Mesh) => ('isInstancedMesh' in mesh ? (mesh as InstancedMesh).count : 1);

function placesOf(mesh: Mesh): Placed[] {
  return Array.from({ length: copiesOf(mesh) }, (_, copy) => {
    const matrix = new Matrix4();
    if ('isInstancedMesh' in mesh) (mesh as InstancedMesh).getMatrixAt(copy, matrix);
    return { mesh, matrix: matrix.premultiply(mesh.matrixWorld) };
  });
}

function readMorphed(mesh: Mesh, name: 'position' | 'normal', vertex: number, into: Vector3): Vector3 {
  into.fromBufferAttribute(mesh.geometry.attributes[name], vertex);
  mesh.geometry.morphAttributes[name]?.forEach((target, index) => {
    const weight = mesh.morphTargetInfluences?.[index];
    if (weight) into.addScaledVector(new Vector3().fromBufferAttribute(target, vertex), weight);
  });
  return into;
}

/** Returns what takes each vertex of a skinned mesh to the scene. Only its joints place it, not its own node. */
function skinning(mesh: Mesh): ((vertex: number) => Matrix4) | undefined {
  const { skeleton } = mesh as SkinnedMesh;
  const { skinIndex, skinWeight } = mesh.geometry.attributes;
  if (!skeleton || !skinIndex || !skinWeight) return undefined;
  const joints = skeleton.bones.map((bone, index) => bone.matrixWorld.clone().multiply(skeleton.boneInverses[index]));
  const blend = new Matrix4();
  return (vertex) => {
    blend.elements.fill(0);
    for (let slot = 0; slot < 4; slot++) {
      const weight = skinWeight.getComponent(vertex, slot);
      const joint = joints[skinIndex.getComponent(vertex, slot)];
      for (let i = 0; weight > 0 && i < 16; i++) blend.elements[i] += weight * joint.elements[i];
    }
    return blend;
  };
}

function writeVertices({ mesh, matrix }: Placed, uvSet: number, into: PlainMesh, first: number): void {
  const { normal, color, [`uv${uvSet || ''}`]: uv } = mesh.geometry.attributes;
  const skin = skinning(mesh);
  const normalMatrix = new Matrix3().getNormalMatrix(matrix);
  const value = new Vector3();
  for (let vertex = 0, count = vertexCount(mesh); vertex < count; vertex++) {
    const at = first + vertex;
    const toScene = skin?.(vertex) ?? matrix;
    if (skin) normalMatrix.getNormalMatrix(toScene);
    readMorphed(mesh, 'position', vertex, value)
      .applyMatrix4(toScene)
      .toArray(into.positions, 3 * at);
    if (normal)
      readMorphed(mesh, 'normal', vertex, value)
        .applyNormalMatrix(normalMatrix)
        .toArray(into.normals!, 3 * at);
    if (color) value.fromBufferAttribute(color, vertex).toArray(into.colors!, 3 * at);
    // glTF counts v from the top of an image.
    if (uv) into.uvs!.set([uv.getX(vertex), 1 - uv.getY(vertex)], 2 * at);
  }
}

function writeCorners({ mesh, matrix }: Placed, indices: Uint32Array, firstVertex: number): void {
  const { index } = mesh.geometry;
  const count = vertexCount(mesh);
  // A mirror turns triangles inside out, and reversing them all turns them back.
  const isMirrored = matrix.determinant() < 0;
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = index ? index.getX(corner) : corner;
    indices[corner] = vertex >= 0 && vertex < count ? firstVertex + vertex : NO_SUCH_VERTEX;
  }
  if (isMirrored) indices.reverse();
}

/**
 * A scene graph as it stands now, joined into one mesh. Its vertices come in the same order in every pose.
 * `uvSets` tells which UVs each material reads.
 */
export function bakePose(scene: Object3D, uvSets: readonly number[]): PlainMesh {
  const meshes: Mesh[] = [];
  scene.updateMatrixWorld(true);
  scene.traverse(
    (node) => 'isMesh' in node && (node as Mesh).geometry.attributes.position && meshes.push(node as Mesh),
  );
  const total = (count: (mesh: Mesh) => number) => meshes.reduce((sum, mesh) => sum + copiesOf(mesh) * count(mesh), 0);
  const [vertices, corners] = [total(vertexCount), total(cornerCount)];
  if (corners > 3 * LIMITS.triangles) throw overLimit(LIMITS.triangles, 'triangles');
  if (vertices > LIMITS.vertices) throw overLimit(LIMITS.vertices, 'vertices');
  const anyHas = (name: RegExp) =>
    meshes.some(({ geometry }) => Object.keys(geometry.attributes).some((key) => name.test(key)));
  const parts: ModelPart[] = [];
  const baked: PlainMesh = {
    positions: new Float64Array(3 * vertices),
    normals: new Float32Array(3 * vertices),
    uvs: anyHas(/^uv\d?$/) ? new Float32Array(2 * vertices) : undefined,
    colors: anyHas(/^color$/) ? new Float32Array(3 * vertices).fill(1) : undefined,
    indices: new Uint32Array(corners),
    isFaceted: true,
    parts,
  };
  let firstVertex = 0;
  let start = 0;
  for (const mesh of meshes) {
    const material = Number([mesh.material].flat()[0].name || -1);
    parts.push({ name: mesh.name, material, start, count: copiesOf(mesh) * cornerCount(mesh) });
    for (const placed of placesOf(mesh)) {
      writeVertices(placed, uvSets[material] ?? 0, baked, firstVertex);
      writeCorners(placed, baked.indices.subarray(start, (start += cornerCount(mesh))), firstVertex);
      firstVertex += vertexCount(mesh);
    }
  }
  return baked;
}
