import type { Material, Mesh, Object3D, WebGLProgram, WebGLRenderer } from 'three';
import { cascadesOf } from '../fit/light-source.ts';
import { DEFAULT_ALGORITHM, type ShadowAlgorithm } from '../options.ts';
import { isDerived, usesLights } from '../patchable.ts';
import type { ShadowUniforms } from '../uniforms.ts';
import { WeakList } from '../weak-list.ts';
import { Hooks } from './hooks.ts';

export type DrawCall = WebGLRenderer['renderBufferDirect'];

/**
 * Patches a material only while this renderer draws it. Between draws the material is as the user left it, so
 * other renderers, clones and later assignments to `onBeforeCompile` never meet the patch.
 */
export class MaterialPatcher {
  algorithm: ShadowAlgorithm = DEFAULT_ALGORITHM;
  /** Whether the scene that is being drawn has any. Other scenes' shaders are spared that code. */
  hasCascades = false;
  /** Unique even among copies of the library, or three would revive a program that an earlier patcher destroyed. */
  readonly #tag = `|shadowlab ${Math.random()} `;
  readonly #hooks = new WeakMap<Material, Hooks>();
  readonly #patched = new WeakList<Material>();
  readonly #renderer: WebGLRenderer;
  readonly #drawPlain: DrawCall;
  readonly #uniforms: ShadowUniforms;

  constructor(renderer: WebGLRenderer, drawPlain: DrawCall, uniforms: ShadowUniforms) {
    this.#renderer = renderer;
    this.#drawPlain = drawPlain;
    this.#uniforms = uniforms;
  }

  /** Takes the arguments of `renderBufferDirect`, where a null scene marks a draw into a shadow map. */
  readonly draw: DrawCall = (camera, scene, geometry, material, object, group) => {
    const isCaster = scene === null;
    const hooks = (isCaster || usesLights(material)) && !isDerived(material) ? this.#hooksOf(material) : null;
    hooks?.attach(isCaster ? 'caster' : this.algorithm, !isCaster && this.hasCascades);
    try {
      this.#drawPlain.call(this.#renderer, camera, scene, geometry, material, object, group);
    } finally {
      hooks?.detach();
    }
  };

  /** Keeps every material under `root` patched while `run` compiles them for the lights of `scene`. */
  whilePatched<Result>(root: Object3D, scene: Object3D, run: () => Result): Result {
    let hasCascades = false;
    scene.traverseVisible((object) => (hasCascades ||= object.castShadow && cascadesOf(object) > 1));
    const all = new Set<Hooks>();
    root.traverse((object) => {
      for (const material of [(object as Mesh).material].flat()) {
        if (material && usesLights(material) && !isDerived(material)) all.add(this.#hooksOf(material));
      }
    });
    for (const hooks of all) hooks.attach(this.algorithm, hasCascades);
    try {
      return run();
    } finally {
      for (const hooks of all) hooks.detach();
    }
  }

  dispose(): void {
    this.#patched.forEach((material) => {
      const inherited = Object.getPrototypeOf(material) as Material;
      for (const hook of ['onBeforeCompile', 'customProgramCacheKey'] as const) {
        if (material[hook] === inherited[hook]) delete (material as Partial<Material>)[hook];
      }
      material.needsUpdate = true;
      this.#releasePrograms(material);
    });
  }

  /** `material.dispose()` would do this too, but for every renderer, and the app would hear of it. */
  #releasePrograms(material: Material): void {
    const { properties, info } = this.#renderer;
    const state = properties.get(material) as { programs?: Map<string, WebGLProgram>; currentProgram?: WebGLProgram };
    state.programs?.forEach((program, key, programs) => {
      if (!key.includes(this.#tag)) return;
      programs.delete(key);
      if (state.currentProgram === program) state.currentProgram = undefined;
      if (--program.usedTimes > 0) return;
      info.programs!.splice(info.programs!.indexOf(program), 1);
      program.destroy();
    });
  }

  #hooksOf(material: Material): Hooks {
    let hooks = this.#hooks.get(material);
    if (!hooks) {
      this.#hooks.set(material, (hooks = new Hooks(material, this.#tag, this.#uniforms)));
      this.#patched.add(material);
    }
    return hooks;
  }
}
