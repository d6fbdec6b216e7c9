// Thousands of meshes share a few geometries and materials, so each of those is examined once in an update.
import type { BufferGeometry, Material, MeshPhysicalMaterial, Texture } from 'three';
import { newRevision, Signature } from '../util/signature.ts';
import { versionOf } from './geometry-shape.ts';

export function signTexture(signature: Signature, texture: Texture | null | undefined): void {
  signature.add(texture?.id ?? -1);
  if (!texture) return;
  signature.add(texture.version);
  if (texture.matrixAutoUpdate) texture.updateMatrix();
  signature.addAll(texture.matrix.elements);
  // Drawing into a texture does not raise its version. NaN never equals the last frame's value.
  if (texture.isRenderTargetTexture) signature.add(NaN);
}

/** Whether light passes through a material, where the `translucency` option is on. */
export function isSeeThrough(material: Material): boolean {
  return (material.transparent && material.opacity < 1) || (material as MeshPhysicalMaterial).transmission > 0;
}

function signTint(
  signature: Signature,
  { opacity, transmission = 0, color, map, alphaMap }: MeshPhysicalMaterial,
): void {
  signature.add(opacity);
  signature.add(transmission);
  signature.add(color?.getHex() ?? -1);
  signTexture(signature, map);
  signTexture(signature, alphaMap);
}

/** Adds what the depth maps take from a material, and what `progressive` takes from a receiver's. */
function signMaterial(signature: Signature, anyMaterial: Material): void {
  const material = anyMaterial as MeshPhysicalMaterial;
  signature.add(material.visible ? 1 + Number(material.wireframe === true) : 0);
  if (!material.visible) return;
  signature.add(material.shadowSide ?? -1);
  signature.add(4 * material.side + 2 * Number(material.transparent) + Number(material.flatShading === true));
  if (isSeeThrough(material)) signTint(signature, material);
  const cutoff = material.alphaToCoverage ? 0.5 : material.alphaTest;
  signature.add(cutoff);
  signTexture(signature, cutoff > 0 ? material.map : null);
  signTexture(signature, cutoff > 0 ? material.alphaMap : null);
  const planes = material.clipShadows ? material.clippingPlanes : null;
  if (planes) signature.add(Number(material.clipIntersection));
  for (let i = 0; planes && i < planes.length; i++) {
    const { normal, constant } = planes[i];
    signature.add(normal.x);
    signature.add(normal.y);
    signature.add(normal.z);
    signature.add(constant);
  }
  signTexture(signature, material.displacementMap);
  if (!material.displacementMap) return;
  signature.add(material.displacementScale);
  signature.add(material.displacementBias);
}

function signGeometry(signature: Signature, { attributes, index, drawRange, groups }: BufferGeometry): void {
  signature.add((attributes.position as { id?: number }).id ?? -1);
  signature.add(versionOf(attributes.position));
  signature.add(versionOf(attributes.uv));
  signature.add(index?.id ?? -1);
  signature.add(versionOf(index));
  signature.add(drawRange.start);
  signature.add(Math.min(drawRange.count, 2 ** 30));
  for (let i = 0; i < groups.length; i++) {
    signature.add(groups[i].start);
    signature.add(Math.min(groups[i].count, 2 ** 30));
    signature.add(groups[i].materialIndex ?? 0);
  }
}

/** Gives each of a kind of object a revision, which is new whenever it would draw differently into a shadow map. */
class Revisions<Subject extends object> {
  readonly #states = new WeakMap<Subject, { readonly signature: Signature; revision: number; update: number }>();
  readonly #sign: (signature: Signature, subject: Subject) => void;

  constructor(sign: (signature: Signature, subject: Subject) => void) {
    this.#sign = sign;
  }

  /** `update` is a number that is the same throughout one update of one scene. */
  of(subject: Subject, update: number): number {
    let state = this.#states.get(subject);
    if (!state) this.#states.set(subject, (state = { signature: new Signature(), revision: 0, update: -1 }));
    if (state.update === update) return state.revision;
    state.update = update;
    this.#sign(state.signature, subject);
    if (state.signature.changed()) state.revision = newRevision();
    return state.revision;
  }
}

export const materialRevisions: Revisions<Material> = new Revisions(signMaterial);
export const geometryRevisions: Revisions<BufferGeometry> = new Revisions(signGeometry);
