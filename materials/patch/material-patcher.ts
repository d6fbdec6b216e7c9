import type { Material, ShaderMaterial, WebGLProgramParametersWithUniforms, WebGLRenderer } from 'three';
import { DEFAULT_ALGORITHM, type ShadowAlgorithm } from '../options.ts';
import { WeakList } from '../weak-list.ts';
import { patchCaster, patchReceiver } from './patch-shader.ts';
import type { ShadowUniforms } from './uniforms.ts';

export type DrawCall = WebGLRenderer['renderBufferDirect'];

type Variant = ShadowAlgorithm | 'caster';

const RECEIVERS = ['Standard', 'Phong', 'Lambert', 'Toon'].map((kind) => `isMesh${kind}Material`);

function usesLights(material: Material): boolean {
  if ((material as ShaderMaterial).isShaderMaterial) return (material as ShaderMaterial).lights;
  if ('isShadowMaterial' in material) return true;
  for (let i = 0; i < RECEIVERS.length; i++) if (RECEIVERS[i] in material) return true;
  return false;
}

let patchersMade = 0;

/** Stands in for a material's two compile hooks, and calls the user's own first. */
class Hooks {
  variant: Variant | null = null;
  wireframe = false;
  userCompile!: Material['onBeforeCompile'];
  userKey!: Material['customProgramCacheKey'];
  readonly compile: Material['onBeforeCompile'];
  readonly key: Material['customProgramCacheKey'];

  constructor(material: Material, owner: number, uniforms: ShadowUniforms) {
    this.compile = (shader: WebGLProgramParametersWithUniforms, renderer) => {
      this.userCompile.call(material, shader, renderer);
      if (this.variant === 'caster') patchCaster(shader);
      else patchReceiver(shader, this.variant!, this.wireframe, uniforms);
    };
    this.key = () => {
      // three's default key is the text of `onBeforeCompile`, which has to be the user's.
      material.onBeforeCompile = this.userCompile;
      const userKey = this.userKey.call(material);
      material.onBeforeCompile = this.compile;
      return `${userKey}|shadowlab ${owner} ${this.variant} ${this.wireframe}`;
    };
  }
}

/**
 * Patches a material only while this renderer draws it. Between draws the material is as the user left it, so
 * other renderers, clones and later assignments to `onBeforeCompile` never meet the patch.
 */
export class MaterialPatcher {
  algorithm: ShadowAlgorithm = DEFAULT_ALGORITHM;
  /** Part of the program key: three would otherwise revive a program that holds an earlier patcher's uniforms. */
  readonly #id = patchersMade++;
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
    if (!isCaster && !usesLights(material)) {
      return this.#drawPlain.call(this.#renderer, camera, scene, geometry, material, object, group);
    }
    const hooks = this.#hooksFor(material, isCaster ? 'caster' : this.algorithm);
    hooks.userCompile = material.onBeforeCompile;
    hooks.userKey = material.customProgramCacheKey;
    material.onBeforeCompile = hooks.compile;
    material.customProgramCacheKey = hooks.key;
    try {
      this.#drawPlain.call(this.#renderer, camera, scene, geometry, material, object, group);
    } finally {
      material.onBeforeCompile = hooks.userCompile;
      material.customProgramCacheKey = hooks.userKey;
    }
  };

  dispose(): void {
    this.#patched.forEach((material) => {
      const inherited = Object.getPrototypeOf(material) as Material;
      for (const hook of ['onBeforeCompile', 'customProgramCacheKey'] as const) {
        if (material[hook] === inherited[hook]) delete (material as Partial<Material>)[hook];
      }
      material.needsUpdate = true;
    });
  }

  #hooksFor(material: Material, variant: Variant): Hooks {
    let hooks = this.#hooks.get(material);
    if (!hooks) {
      hooks = new Hooks(material, this.#id, this.#uniforms);
      this.#hooks.set(material, hooks);
      this.#patched.add(material);
    }
    const wireframe = (material as ShaderMaterial).wireframe === true;
    if (hooks.variant !== variant || hooks.wireframe !== wireframe) {
      hooks.variant = variant;
      hooks.wireframe = wireframe;
      material.needsUpdate = true;
    }
    return hooks;
  }
}
