import { Box3, type BufferAttribute, type Mesh, type Object3D } from 'three/webgpu';
import { isShownInBatch, signBatch } from '../../scene/batch-internals.ts';
import type { SceneAdapter } from '../../scene/scene-adapter.ts';
import { isSeeThrough } from '../../scene/shared-revisions.ts';
import type { Signature } from '../../util/signature.ts';
import { clippingGroupOf } from './mesh-pass.ts';
import { signAttribute, WatchedNode } from './node-inputs.ts';
import { moveBox } from './node-range.ts';
import { isPlain, shadowPositionOf, shapingNodesOf, type Source } from './stand-in-material.ts';

const unmoved = new Box3();
const moved = new Box3();

function signMaterial(source: Source | undefined, { geometry }: Mesh, signature: Signature): void {
  if (!source || (isPlain(source) && !(source.isNodeMaterial && isSeeThrough(source)))) return;
  signature.add(source.alphaHash ? source.opacity : -1);
  if (!source.isNodeMaterial) return;
  for (const node of Object.values(shapingNodesOf(source, true, isSeeThrough(source)))) node?.sign(signature);
  // A node can read any of them.
  for (const attribute of Object.values(geometry.attributes)) signAttribute(signature, attribute as BufferAttribute);
}

function signClipping(object: Object3D, signature: Signature): void {
  for (let group = clippingGroupOf(object, true); group; group = clippingGroupOf(group, true)) {
    signature.add(Number(group.clipIntersection));
    for (const { normal, constant } of group.clippingPlanes) signature.addAll([...normal, constant]);
  }
}

/** Both the picture's positions and the shadow's count, of every material. */
function moveBounds({ material, geometry }: Mesh, box: Box3): boolean {
  if (!Array.isArray(material) && !shadowPositionOf(material)) return true;
  let isKnown = true;
  unmoved.copy(box);
  box.makeEmpty();
  for (const source of [material].flat() as (Source | undefined)[]) {
    for (const node of source ? new Set([source.positionNode ?? null, shadowPositionOf(source)]) : []) {
      moved.copy(unmoved);
      if (node && !moveBox(moved, WatchedNode.of(node), geometry)) isKnown = false;
      box.union(moved);
    }
  }
  return isKnown;
}

/** Tells the tracking of a scene what node materials and clipping groups do to shadows. */
export const nodeAdapter: SceneAdapter = {
  signBatch,
  isShownInBatch,
  needsThreesMaps: () => false,
  signShaders(mesh, signature) {
    const { material } = mesh;
    signature.add(mesh.count ?? 1);
    if (!Array.isArray(material)) signMaterial(material, mesh, signature);
    else for (const part of material) signMaterial(part, mesh, signature);
    signClipping(mesh, signature);
  },
  moveBounds,
};
