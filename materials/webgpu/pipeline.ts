import { Vector4, type Camera, type Light, type Object3D, type Renderer, type Scene } from 'three/webgpu';
import type { Emitter } from '../cache/emitter.ts';
import type { SceneHost } from '../maps/scene-host.ts';
import { SceneShadows } from '../maps/scene-shadows.ts';
import { SceneStates, type SceneState } from '../maps/scene-states.ts';
import { createUniforms, writeOptions, writeViewport, type ShadowUniforms } from '../maps/uniforms.ts';
import type { ShadowOptions } from '../options.ts';
import type { RefinedView } from '../progressive/refined-view.ts';
import { Refiner } from '../progressive/refiner.ts';
import type { SceneFeatures } from '../sampling/sources.ts';
import { gatherLights } from '../scene/gather-lights.ts';
import type { ShadowLight } from '../scene/light-source.ts';
import { updateShadowMatrices } from '../scene/shadow-matrices.ts';
import { BorrowedRenderer, type PlainRender } from './maps/borrowed-renderer.ts';
import { MapDisplay } from './maps/map-display.ts';
import { WebGPUMapPainter } from './maps/map-painter.ts';
import { nodeAdapter } from './maps/node-adapter.ts';
import { WatchedNode } from './maps/node-inputs.ts';
import { currentViewport, prepareCamera } from './maps/view.ts';
import { WebGPUHistoryPainter } from './progressive/history-painter.ts';
import { override } from './override.ts';
import { SkyReader } from './sky-reader.ts';

/** Is told each time that the uniforms have been pointed at a scene's maps. `features` is reused. */
export type OnBind = (scene: Object3D, features: SceneFeatures, emitters: readonly Emitter[]) => void;

interface State extends SceneState {
  /** The view and the viewport of its latest frame. */
  view: RefinedView | null;
  readonly viewport: Vector4;
}

/** This renderer has no switches for all the shadows. Each light's own still hold. */
const ALWAYS_UPDATING = { autoUpdate: true, needsUpdate: false };

/** Leaves in a light what three's shadow pass would. A spot light projects its `map` by the shadow's matrix. */
function markUpdated(light: ShadowLight, viewer: Camera): void {
  const { shadow } = light;
  if (shadow.camera.coordinateSystem !== viewer.coordinateSystem) {
    shadow.camera.coordinateSystem = viewer.coordinateSystem;
    shadow.camera.updateProjectionMatrix();
  }
  updateShadowMatrices(light, viewer);
  shadow.needsUpdate = false;
}

/** Spares three the next update of a scene's matrices, which has just been made. The result undoes that. */
function skipMatrixUpdate(scene: Object3D): () => void {
  const undo = override(scene, 'updateMatrixWorld', () => () => undo());
  return undo;
}

/** Brings a scene's maps up to date before each of its frames. It touches the GPU only from the first frame on. */
export class Pipeline {
  readonly uniforms: ShadowUniforms = createUniforms();
  readonly #scenes = new SceneStates<State>();
  /** The scenes whose frames are being drawn, the innermost last. An effect or a mirror draws one inside another. */
  readonly #open: Object3D[] = [];
  readonly #renderer: BorrowedRenderer;
  readonly #skyReader: SkyReader;
  readonly #onBind: OnBind;
  #host: (SceneHost & { dispose(): void }) | null = null;
  #mapDisplay: MapDisplay | null = null;
  #options!: ShadowOptions;

  constructor(renderer: Renderer, render: PlainRender, options: ShadowOptions, onBind: OnBind) {
    this.#renderer = new BorrowedRenderer(renderer, render);
    this.#skyReader = new SkyReader(this.#renderer);
    this.#onBind = onBind;
    this.setOptions(options);
  }

  get progress(): number {
    if (this.#skyReader.isReading) return 0;
    return this.#options.algorithm === 'progressive' ? this.#scenes.progress : 1;
  }

  setOptions(options: ShadowOptions): void {
    if (options.algorithm !== this.#options?.algorithm) this.#scenes.rendersAtChange = this.#scenes.renders;
    this.#options = options;
    writeOptions(this.uniforms, options);
  }

  /** Stands in for `renderer.render`. */
  render(scene: Object3D, camera: Camera): void {
    const { renderer, isBorrowed } = this.#renderer;
    // Before `init()` has finished, three has its own error to give.
    if (isBorrowed || !renderer.hasInitialized()) return this.#renderer.draw(scene, camera);
    const outer = this.#open.at(-1);
    const isInner = this.#open.includes(scene);
    if (isInner) this.#shareMaps(scene);
    else this.update(scene, camera, 1);
    this.#open.push(scene);
    const restoreMatrices = isInner || !scene.matrixWorldAutoUpdate ? null : skipMatrixUpdate(scene);
    try {
      this.#renderer.draw(scene, camera);
    } finally {
      restoreMatrices?.();
      this.#open.pop();
      if (outer) this.#bind(outer);
    }
  }

  /** Fits, draws and binds a scene's maps, and takes up to `steps` steps of `progressive`. */
  update(scene: Object3D, anyCamera: Camera, steps: number): void {
    const { renderer } = this.#renderer;
    const options = this.#options;
    const { environment } = scene as Scene;
    const lights = gatherLights(scene, anyCamera);
    // The quads of a long chain of effects would make the scene seem long unseen.
    if (this.#open.length === 0) this.#scenes.renders++;
    if (!renderer.shadowMap.enabled) return;
    const sky = options.environment && environment ? this.#skyReader.update(environment) : null;
    if (lights.length === 0 && !sky && !this.#scenes.get(scene)) return;
    const camera = prepareCamera(renderer, anyCamera);
    const state = this.#stateOf(scene);
    const { shadows, viewport } = state;
    const { painter } = this.#host!;
    state.lastRender = this.#scenes.renders;
    state.view = null;
    currentViewport(renderer, viewport);
    const fit = (): boolean => shadows.fit(lights, sky, scene as Scene, camera, options);
    if (fit()) {
      painter.begin(scene as Scene, camera);
      try {
        // The first draw of a node material can show that its meshes are elsewhere, or what they depend on.
        let known: number;
        do {
          known = WatchedNode.discoveries;
          while (!shadows.draw(options)) fit();
          if (known === WatchedNode.discoveries)
            state.view = shadows.refine(scene as Scene, camera, viewport, options, steps);
        } while (known < WatchedNode.discoveries && fit());
      } finally {
        painter.end();
      }
      for (const light of lights) if ('shadow' in light) markUpdated(light as ShadowLight, camera);
    }
    this.#bind(scene);
  }

  converge(scene: Object3D, camera: Camera, steps: number): void {
    if (this.#options.algorithm !== 'progressive' || !this.#renderer.renderer.hasInitialized()) return;
    this.update(scene, camera, steps);
    this.#bindOpenScene();
  }

  drawMap(light: Light): void {
    this.#scenes.all.forEach(({ shadows }) => {
      const found = shadows.find(light);
      if (!found) return;
      shadows.bind(this.uniforms, null);
      (this.#mapDisplay ??= new MapDisplay(this.#renderer, this.uniforms)).draw(light, ...found);
    });
    this.#bindOpenScene();
  }

  dispose(): void {
    this.#scenes.all.forEach(({ shadows }) => shadows.dispose());
    this.#host?.dispose();
    this.#mapDisplay?.dispose();
  }

  /** The outer frame's draws are not yet submitted, so its maps have to stay. From now on they leave out no caster. */
  #shareMaps(scene: Object3D): void {
    const state = this.#scenes.get(scene);
    if (state) state.shadows.servesOtherViews = true;
    this.#bind(scene);
  }

  #bindOpenScene(): void {
    if (this.#open.length > 0) this.#bind(this.#open.at(-1)!);
  }

  #bind(scene: Object3D): void {
    const state = this.#scenes.get(scene);
    if (!state) return;
    writeViewport(this.uniforms, state.viewport, this.#options);
    this.#onBind(scene, state.shadows.bind(this.uniforms, state.view), state.shadows.emitters);
  }

  #stateOf(scene: Object3D): State {
    const known = this.#scenes.get(scene);
    if (known) return known;
    const shadows = new SceneShadows((this.#host ??= this.#createHost()));
    return this.#scenes.add(scene, { shadows, lastRender: 0, view: null, viewport: new Vector4() });
  }

  #createHost(): SceneHost & { dispose(): void } {
    const painter = new WebGPUMapPainter(this.#renderer);
    let histories: WebGPUHistoryPainter | undefined;
    return {
      shadowMap: ALWAYS_UPDATING,
      adapter: nodeAdapter,
      painter,
      createRefiner: (subject) =>
        new Refiner(painter, (histories ??= new WebGPUHistoryPainter(this.#renderer)), subject),
      dispose: () => [painter, histories].forEach((part) => part?.dispose()),
    };
  }
}
