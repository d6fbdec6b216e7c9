import type { LightsNode, Object3D, Scene, WebGPURenderer } from 'three/webgpu';
import type { ShadowUniforms } from '../../maps/uniforms.ts';
import { WeakList } from '../../util/weak-list.ts';
import { override } from '../override.ts';
import { watchDraws, type Draw } from '../three-internals.ts';
import type { LightingBuilder } from './lighting-builder.ts';
import { ReceiverShaders } from './receiver-shader.ts';
import { SceneLayout } from './scene-layout.ts';
import { shadeLights } from './shade-lights.ts';

/**
 * Has one renderer's materials take our shadows, through the `LightsNode` of each scene. `light.shadow.shadowNode`
 * would not do: it is for all renderers, is read once, and neither an area light nor the environment has one.
 */
export class Receivers {
  readonly #renderer: WebGPURenderer;
  readonly #shaders: ReceiverShaders;
  /** By the scene's own `LightsNode`. */
  readonly #layouts = new WeakMap<LightsNode, SceneLayout>();
  /** For each node that has been changed, what undoes that. */
  readonly #undoOfNode = new WeakMap<LightsNode, () => void>();
  readonly #undos = new WeakList<() => void>();
  readonly #boundVersions = new WeakMap<Draw, number>();
  #stopWatching: (() => void) | null = null;
  /** Of the last draw, which is the one that a shader is built for unless `compileAsync` builds it. */
  #drawn: SceneLayout | undefined;

  constructor(renderer: WebGPURenderer, uniforms: ShadowUniforms) {
    this.#renderer = renderer;
    this.#shaders = new ReceiverShaders(uniforms);
  }

  /** What the caller keeps up to date for a scene. */
  layoutOf(scene: Object3D): SceneLayout {
    // Not sooner: an app may enable the shadows before the renderer's `init()`.
    this.#stopWatching ??= watchDraws(this.#renderer, (draw) => this.#beforeDraw(draw));
    const node = this.#renderer.lighting.getNode(scene as Scene);
    let layout = this.#layouts.get(node);
    if (!layout) {
      this.#layouts.set(node, (layout = new SceneLayout()));
      this.#takeOver(node, layout);
    }
    return layout;
  }

  /** The cache keys change with this, so three frees each shader as it next draws the mesh. */
  dispose(): void {
    this.#stopWatching?.();
    this.#undos.forEach((undo) => undo());
  }

  /** True if the mesh has textures to bind, which three would not look for. */
  #beforeDraw(draw: Draw): boolean {
    const layout = (this.#drawn = this.#layouts.get(draw.lightsNode));
    if (!layout) return false;
    const chosen = draw.material.lightsNode;
    if (chosen && 'setupLights' in chosen && !this.#undoOfNode.has(chosen)) this.#takeOver(chosen, null);
    if (this.#boundVersions.get(draw) === layout.textureVersion) return false;
    this.#boundVersions.set(draw, layout.textureVersion);
    return true;
  }

  /** `own` is null for the node of a material that chooses its lights, which may be drawn in any scene. */
  #takeOver(node: LightsNode, own: SceneLayout | null): void {
    const renderer = this.#renderer;
    const steps = [
      override(node, 'setupLights', (plain) => (nodeBuilder, lightNodes) => {
        const builder = nodeBuilder as unknown as LightingBuilder;
        const receives = builder.renderer === renderer && renderer.shadowMap.enabled && builder.object.receiveShadow;
        if (!receives) return plain(nodeBuilder, lightNodes);
        const layout = (own ?? this.#drawn)?.current;
        const begin = () => (layout ? this.#shaders.begin(builder, layout) : null);
        shadeLights(builder, lightNodes, begin, (shaded) => plain(nodeBuilder, shaded));
      }),
    ];
    if (own) {
      steps.push(override(node, 'customCacheKey', (plain) => () => plain() ^ (own.current?.id ?? 0)));
      // Or a `ShadowMaterial` under the sky alone would not be asked.
      const get = (): boolean => own.current !== null || Reflect.get(Object.getPrototypeOf(node), 'hasLights', node);
      Object.defineProperty(node, 'hasLights', { configurable: true, get });
      steps.push(() => void Reflect.deleteProperty(node, 'hasLights'));
    }
    const undo = (): void => steps.forEach((step) => step());
    this.#undoOfNode.set(node, undo);
    this.#undos.add(undo);
  }
}
