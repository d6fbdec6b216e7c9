import type { Material, Mesh, Object3D, Scene, WebGLRenderer } from 'three';
import { WeakList } from '../../util/weak-list.ts';
import { releasePrograms } from '../three-internals.ts';
import { Hooks, PROGRAM_TAG, type Patch } from './hooks.ts';
import { isUnpatchable, usesLights } from './patchable.ts';
import type { ReceiverPatches } from './receiver-patch.ts';

/** What three's own shadow pass gives a draw call in place of a scene. */
export const NO_SCENE = null as unknown as Scene;

export type DrawCall = WebGLRenderer['renderBufferDirect'];

/**
 * Patches a material only while this renderer draws it. Between draws the material is as the user left it, so
 * other renderers, clones and later assignments to `onBeforeCompile` never meet the patch.
 */
export class MaterialPatcher {
  /** For the materials that `draw` is given. */
  patch: Patch | null = null;
  /** Null for a material that cannot be patched. */
  readonly #hooks = new WeakMap<Material, Hooks | null>();
  readonly #patched = new WeakList<Material>();
  readonly #renderer: WebGLRenderer;
  readonly #drawPlain: DrawCall;

  constructor(renderer: WebGLRenderer, drawPlain: DrawCall) {
    this.#renderer = renderer;
    this.#drawPlain = drawPlain;
  }

  /** Takes the arguments of `renderBufferDirect`. */
  readonly draw: DrawCall = (camera, scene, geometry, material, object, group) => {
    const hooks = this.patch ? this.#hooksOf(material) : this.#hooks.get(material);
    hooks?.attach(this.patch);
    try {
      this.#drawPlain.call(this.#renderer, camera, scene, geometry, material, object, group);
    } finally {
      hooks?.detach();
    }
  };

  /** Keeps every receiver under `root` patched while `run` compiles them. */
  whilePatched<Result>(root: Object3D, patches: ReceiverPatches, run: () => Result): Result {
    const attached = new Set<Hooks>();
    root.traverse((object) => {
      for (const material of [(object as Mesh).material].flat()) {
        const hooks = material && usesLights(material) && this.#hooksOf(material);
        if (!hooks || attached.has(hooks)) continue;
        attached.add(hooks);
        hooks.attach(patches.of(object, material));
      }
    });
    try {
      return run();
    } finally {
      for (const hooks of attached) hooks.detach();
    }
  }

  dispose(): void {
    const materials: Material[] = [];
    this.#patched.forEach((material) => {
      const inherited = Object.getPrototypeOf(material) as Material;
      for (const hook of ['onBeforeCompile', 'customProgramCacheKey'] as const) {
        if (material[hook] === inherited[hook]) delete (material as Partial<Material>)[hook];
      }
      material.needsUpdate = true;
      materials.push(material);
    });
    releasePrograms(this.#renderer, materials, PROGRAM_TAG);
  }

  #hooksOf(material: Material): Hooks | null {
    let hooks = this.#hooks.get(material);
    if (hooks === undefined) {
      this.#hooks.set(material, (hooks = isUnpatchable(material) ? null : new Hooks(material, this.#renderer)));
      if (hooks) this.#patched.add(material);
    }
    return hooks;
  }
}
