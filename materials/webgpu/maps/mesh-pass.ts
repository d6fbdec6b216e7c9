import { BufferGeometry, Mesh, NodeMaterial, Scene } from 'three/webgpu';
import type { Camera, ClippingGroup, GeometryGroup, Material, Object3D, Renderer } from 'three/webgpu';
import type { TrackedMesh } from '../../scene/tracked-mesh.ts';
import type { List } from '../../util/list.ts';
import { clippingWithin } from '../three-internals.ts';
import type { BorrowedRenderer } from './borrowed-renderer.ts';

type DrawArguments = Parameters<Renderer['renderObject']>;
type Clipping = DrawArguments[7];

/** Is given each visible part of a mesh, with the material that the app draws it with. */
export type PartDrawer = (object: Mesh, source: Material, group: GeometryGroup | null) => void;

/** The nearest group above an object that clips it, or that clips its shadow. */
export function clippingGroupOf({ parent }: Object3D, isShadow: boolean): ClippingGroup | null {
  for (let group = parent as ClippingGroup | null; group; group = group.parent as ClippingGroup | null) {
    if (group.isClippingGroup && group.enabled && (group.clipShadows || !isShadow)) return group;
  }
  return null;
}

export function forEachPart(meshes: List<TrackedMesh>, drawer: PartDrawer): void {
  for (let i = 0; i < meshes.length; i++) {
    const { object } = meshes.at(i);
    const { material } = object;
    if (!Array.isArray(material)) {
      if (material.visible) drawer(object, material, null);
      continue;
    }
    for (const group of object.geometry.groups) {
      const part = material[group.materialIndex ?? 0];
      if (part?.visible) drawer(object, part, group);
    }
  }
}

/**
 * Draws chosen meshes with chosen materials. three is given a scene of one empty mesh, and where it would draw that,
 * the others are drawn. So the app's scene is not walked, culled or sorted again.
 */
export class MeshPass {
  readonly #cue = new Mesh(new BufferGeometry(), new NodeMaterial());
  readonly #scene = new Scene().add(this.#cue);
  readonly #renderer: BorrowedRenderer;
  readonly #isShadow: boolean;
  #work!: () => void;
  #camera!: Camera;
  #lights!: DrawArguments[6];
  #clipping: Clipping;

  /** `isShadow` leaves out the clipping groups that do not clip shadows. */
  constructor(renderer: BorrowedRenderer, isShadow: boolean) {
    this.#renderer = renderer;
    this.#isShadow = isShadow;
    this.#cue.frustumCulled = false;
    this.#cue.layers.enableAll();
    this.#scene.name = 'shadowlab';
  }

  /** One pass into the selected target, in which `work` may call `draw`. */
  run(camera: Camera, work: () => void): void {
    const { renderer } = this.#renderer;
    this.#work = work;
    this.#camera = camera;
    renderer.setRenderObjectFunction(this.#onCue);
    try {
      this.#renderer.draw(this.#scene, camera);
    } finally {
      renderer.setRenderObjectFunction(null);
    }
  }

  /** A mesh that is drawn twice in a pass with other uniforms needs a `passId` for each, or both get the last. */
  draw(object: Mesh, material: Material, group: GeometryGroup | null, passId: string | null = null): void {
    const { renderer } = this.#renderer;
    const { geometry } = object;
    const clipping = this.#clippingOf(object);
    renderer.renderObject(object, this.#scene, this.#camera, geometry, material, group, this.#lights, clipping, passId);
  }

  #clippingOf(object: Object3D): Clipping {
    const group = clippingGroupOf(object, this.#isShadow);
    return group ? clippingWithin(this.#clippingOf(group), group) : this.#clipping;
  }

  readonly #onCue = (...cue: DrawArguments): void => {
    this.#lights = cue[6];
    this.#clipping = cue[7];
    // A mesh's own callback may draw another scene.
    this.#renderer.renderer.setRenderObjectFunction(null);
    this.#work();
  };
}
