import { Mesh, WebGLRenderTarget, type BufferGeometry, type WebGLRenderer } from 'three';
import { filterOptions, type Algorithm } from '../scene/algorithms.ts';
import type { SceneDocument } from '../scene/schema.ts';
import type { AssetStore } from '../storage/assets.ts';
import type { StudyRequest, StudyResult } from '../study/plan.ts';
import { runStudy, type Rig, type StudyWatcher } from '../study/run-study.ts';
import { toReference, type Pixels } from '../study/score.ts';
import { readTarget, ScoredPixels } from '../study/scored-pixels.ts';
import { subdivide, triangleCount } from '../study/subdivide.ts';
import type { Variant } from '../study/sweeps.ts';
import type { Stage } from '../render/stage.ts';
import { TracedPicture } from '../raytrace/traced-picture.ts';
import { StillRenderer } from './still-renderer.tsx';

function nameOf(renderer: WebGLRenderer): string {
  const gl = renderer.getContext();
  return gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
}

/** Draws into a target, which has no anti-aliasing. What it holds on the GPU goes with its stage's context. */
class StageRig implements Rig {
  readonly renderer: string;
  readonly triangles: number;
  readonly #stage: Stage;
  readonly #mount: (document: SceneDocument) => Promise<unknown>;
  readonly #signal?: AbortSignal;
  readonly #target: WebGLRenderTarget;
  readonly #traced: TracedPicture;
  readonly #scored = new ScoredPixels();
  /** Each caster's geometry, by the number of cuts. */
  readonly #casters = new Map<Mesh, BufferGeometry[]>();
  #settings: SceneDocument['shadows'];

  constructor(
    stage: Stage,
    mount: (document: SceneDocument) => Promise<unknown>,
    request: StudyRequest,
    signal?: AbortSignal,
  ) {
    this.#stage = stage;
    this.#mount = mount;
    this.#signal = signal;
    this.#settings = stage.mounted.document.shadows;
    this.#target = new WebGLRenderTarget(request.width, request.height);
    this.#traced = new TracedPicture(stage);
    stage.scene.traverseVisible((object) => {
      if (object instanceof Mesh && object.castShadow) this.#casters.set(object, [object.geometry]);
    });
    this.renderer = nameOf(stage.renderer);
    this.triangles = [...this.#casters.keys()].reduce((sum, { geometry }) => sum + triangleCount(geometry), 0);
  }

  async show({ document, cuts }: Variant, algorithm: Algorithm): Promise<void> {
    if (document.lights !== this.#stage.mounted.document.lights) await this.#mount(document);
    this.#settings = { ...document.shadows, algorithm };
    if (cuts === undefined) return;
    for (const [mesh, versions] of this.#casters) mesh.geometry = versions[cuts - 1] ??= subdivide(versions[0], cuts);
  }

  async drawFrame(): Promise<number> {
    const { renderer } = this.#stage;
    const { width, height } = this.#target;
    const start = performance.now();
    if (this.#settings.algorithm === 'raytraced') {
      await this.#traced.trace({ view: 'lit', width, height }, { signal: this.#signal });
    } else {
      renderer.shadowMap.needsUpdate = true;
      this.#rasterise('lit');
    }
    // `finish` need not wait in a browser, while reading a pixel must.
    renderer.readRenderTargetPixels(this.#target, 0, 0, 1, 1, new Uint8Array(4));
    const ms = performance.now() - start;
    this.#checkContext();
    return ms;
  }

  async drawVisibility(variant: Variant, algorithm: Algorithm): Promise<Uint8Array> {
    await this.show(variant, algorithm);
    this.#rasterise('visibility');
    const picture = readTarget(this.#stage.renderer, this.#target);
    this.#checkContext();
    return picture;
  }

  async traceReference(variant: Variant, onProgress: (fraction: number) => void): Promise<Pixels> {
    await this.show(variant, 'raytraced');
    const stage = this.#stage;
    const { width, height } = this.#target;
    const shot = { view: 'visibility', width, height } as const;
    await this.#traced.trace(shot, { signal: this.#signal, onProgress });
    const data = this.#traced.read();
    const light = stage.firstLight && stage.describeLight(stage.firstLight);
    this.#scored.draw(stage.renderer, stage.scene, stage.arrange(shot), light, width, height);
    return toReference({ width, height, data }, this.#scored.read(stage.renderer));
  }

  dispose(): void {
    for (const part of [this.#traced, this.#scored, this.#target]) part.dispose();
  }

  #rasterise(view: 'lit' | 'visibility'): void {
    const { renderer } = this.#stage;
    renderer.setRenderTarget(this.#target);
    // A timed frame is one whose maps are redrawn, as while a light moves. A scored one has converged.
    const shot = { view, isFinal: view === 'visibility', isBaked: this.#settings.algorithm === 'baked' };
    this.#stage.rasterise(shot, filterOptions(this.#settings));
    renderer.setRenderTarget(null);
  }

  /** A lost context draws nothing, very fast. */
  #checkContext(): void {
    const isLost = this.#stage.renderer.getContext().isContextLost();
    if (isLost) throw new Error('the graphics device gave up: try a smaller picture or shadow map');
  }
}

/** Runs a study on a canvas of its own, in the editor and on the command line alike. */
export async function studyScene(
  document: SceneDocument,
  assets: AssetStore,
  request: StudyRequest,
  watcher: StudyWatcher,
  time = 0,
): Promise<StudyResult> {
  const { width, height } = request;
  const warnings = new Set<string>();
  const still = new StillRenderer();
  const mount = (shown: SceneDocument) =>
    still.mount(shown, assets, { width, height, view: 'lit', time, onWarning: (text) => warnings.add(text) });
  let rig: StageRig | undefined;
  try {
    const stage = await mount(document);
    const { maxTextureSize } = stage.renderer.capabilities;
    if (Math.max(width, height) > maxTextureSize) {
      throw new Error(`${width}x${height} is more than this browser can draw at once (${maxTextureSize} a side)`);
    }
    rig = new StageRig(stage, mount, request, watcher.signal);
    const result = await runStudy(rig, document, request, watcher);
    return { ...result, warnings: [...warnings, ...result.warnings] };
  } finally {
    rig?.dispose();
    still.dispose();
  }
}
