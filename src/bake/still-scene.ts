// What of a mounted scene is baked, in the space that it is traced in.

import { Box3, Matrix4, Mesh, Sphere, Vector3, type BufferGeometry } from 'three';
import type { Bounds } from '../math/vector.ts';
import { createGeometry } from '../render/geometry/model-geometry.ts';
import { isDistant } from '../render/lights/light-description.ts';
import { isOpaque, type MaterialDescription } from '../render/material/material-description.ts';
import type { PartMaterial } from '../render/material/part-material.ts';
import type { SceneDescription } from '../render/scene-description.ts';
import type { Stage } from '../render/stage.ts';
import type { SceneObject } from '../scene/schema.ts';
import { groundOf } from '../scene/space/ground.ts';
import { isGroup, isShown } from '../scene/tree.ts';
import type { AssetStore } from '../storage/assets.ts';
import type { LayoutRequest } from './layout/lay-out.ts';
import { TRIANGLE_FLAGS, type BakeSurface } from './surface.ts';

/** Unwrapping this many takes minutes, and a gigabyte. */
const MOST_TRIANGLES = 1_000_000;
/** The probes reach this fraction of their bounds' diagonal above what casts, and round it. */
const PROBE_MARGIN = 0.1;

const cornerCount = ({ index, attributes }: BufferGeometry): number => (index ?? attributes.position).count;

function flagsOf(material: MaterialDescription, { castShadow }: Mesh): number {
  const { FLAT, DOUBLE_SIDED, BLOCKS_LIGHT } = TRIANGLE_FLAGS;
  // A ground that fades is solid wherever anything stands on it.
  const isWhole = isOpaque({ ...material, coverage: material.coverage?.blends ? undefined : material.coverage });
  return (
    (material.shading === 'flat' ? FLAT : 0) |
    (material.doubleSided ? DOUBLE_SIDED : 0) |
    (castShadow && isWhole ? BLOCKS_LIGHT : 0)
  );
}

function ownUvsOf({ geometry }: SceneObject, assets: AssetStore): Float32Array | undefined {
  const model = geometry.type === 'model' ? assets.model(geometry.src) : undefined;
  const uvs = model?.secondUvs;
  if (!uvs) return undefined;
  const indices = createGeometry(model, false).index!.array;
  return new Float32Array(2 * indices.length).map((_, at) => uvs[2 * indices[at >> 1] + (at & 1)]);
}

function surfaceOf(mesh: Mesh, fromWorld: Matrix4): Omit<BakeSurface, 'id' | 'isGround'> {
  const { geometry } = mesh;
  const matrix = fromWorld.clone().multiply(mesh.matrixWorld);
  const placed = geometry.clone().applyMatrix4(matrix);
  const materials = [mesh.material as PartMaterial].flat().map(({ description }) => flagsOf(description, mesh));
  const flags = new Uint8Array(cornerCount(geometry) / 3).fill(materials[0]);
  for (const { start, count, materialIndex = 0 } of materials.length > 1 ? geometry.groups : []) {
    flags.fill(materials[materialIndex], start / 3, (start + count) / 3);
  }
  // The lengths of the axes and the angles between them, which a rigid motion keeps.
  const axes = [0, 1, 2].map((axis) => new Vector3().setFromMatrixColumn(matrix, axis));
  const metric = axes.flatMap((axis, at) => [
    axis.length().toPrecision(3),
    axis.angleTo(axes[(at + 1) % 3]).toFixed(2),
  ]);
  return {
    positions: placed.attributes.position.array as Float32Array,
    normals: placed.attributes.normal.array as Float32Array,
    indices: new Uint32Array(3 * flags.length).map((_, corner) => geometry.index?.array[corner] ?? corner),
    handedness: Math.sign(matrix.determinant()),
    flags,
    shapeKey: [geometry.uuid, ...metric].join(),
    receivesShadows: mesh.receiveShadow,
  };
}

export interface StillScene {
  readonly description: SceneDescription;
  /** To a space in which all of it lies within 1 of the origin. */
  readonly fromWorld: Matrix4;
  readonly request: LayoutRequest;
}

/** The stage shows only what is still. `swept` holds what moves, wherever it goes. */
export function describeStill(stage: Stage, assets: AssetStore, swept: Bounds | undefined): StillScene {
  const { document, camera } = stage.mounted;
  stage.arrange({ view: 'lit' });
  const description = stage.describe();
  const objects = document.objects.filter((object) => !isGroup(object) && isShown(document, object));
  const meshes = objects.map(({ id }) =>
    stage.scene.getObjectByName(id)!.children.find((node) => node instanceof Mesh)!,
  );
  const triangles = meshes.reduce((sum, { geometry }) => sum + cornerCount(geometry) / 3, 0);
  if (triangles === 0) throw new Error('it has no still surface to bake');
  if (triangles > MOST_TRIANGLES) {
    const [count, most] = [triangles, MOST_TRIANGLES].map((number) => number.toLocaleString('en'));
    throw new Error(`its still objects have ${count} triangles, which is over the baker's limit of ${most}`);
  }
  const boundsOf = (some: readonly Mesh[]) => some.reduce((box, mesh) => box.expandByObject(mesh), new Box3());
  const { center, radius } = boundsOf(meshes).getBoundingSphere(new Sphere());
  const fromWorld = new Matrix4()
    .makeScale(1 / radius, 1 / radius, 1 / radius)
    .multiply(new Matrix4().makeTranslation(center.negate()));

  const ground = groundOf(document);
  const standing = meshes.filter((_, at) => objects[at] !== ground);
  const probed = swept ? new Box3().setFromArray(swept.flat()) : boundsOf(standing.length > 0 ? standing : meshes);
  probed.expandByScalar(PROBE_MARGIN * probed.getSize(new Vector3()).length()).applyMatrix4(fromWorld);
  const lamps = description.lights.filter((light) => !isDistant(light));
  const request: LayoutRequest = {
    surfaces: objects.map((object, at) => ({
      ...surfaceOf(meshes[at], fromWorld),
      id: object.id,
      ownUvs: ownUvsOf(object, assets),
      isGround: object === ground,
    })),
    eyes: [camera, ...lamps].map(({ position }) => position.clone().applyMatrix4(fromWorld).toArray()),
    probeBounds: [probed.min.toArray(), probed.max.toArray()],
    unit: radius,
    texelsPerUnit: document.shadows.texelDensity,
  };
  return { description, fromWorld, request };
}
