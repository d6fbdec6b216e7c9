import { Vector4, type Camera, type Light, type Object3D, type Scene, type WebGLRenderer } from 'three';
import type { WebGLShadowMap } from 'three';
import type { SceneHost } from '../maps/scene-host.ts';
import { SceneShadows } from '../maps/scene-shadows.ts';
import { SceneStates, type SceneState } from '../maps/scene-states.ts';
import { createUniforms, writeOptions, writeViewport } from '../maps/uniforms.ts';
import type { ShadowOptions } from '../options.ts';
import type { RefinedView } from '../progressive/refined-view.ts';
import { Refiner } from '../progressive/refiner.ts';
import { isShownInBatch, signBatch } from '../scene/batch-internals.ts';
import { gatherLights } from '../scene/gather-lights.ts';
import { DepthPass } from './maps/depth-pass.ts';
import { MapDisplay } from './maps/map-display.ts';
import { WebGLMapPainter } from './maps/map-painter.ts';
import { MeshPass } from './maps/mesh-pass.ts';
import { MaterialPatcher, type DrawCall } from './patch/material-patcher.ts';
import { needsThreesMaps, usesLights } from './patch/patchable.ts';
import { ReceiverPatches } from './patch/receiver-patch.ts';
import { WebGLHistoryPainter } from './progressive/history-painter.ts';
import { SideFrames } from './side-frames.ts';
import { SkyReader } from './sky-reader.ts';
import { ShadowRenderer } from './three-internals.ts';
import { ThreesShadows } from './threes-shadows.ts';

const viewport = new Vector4();

/** The renderer's own methods, from before the library took their places. */
export type PlainRenderer = Pick<WebGLRenderer, 'render' | 'renderBufferDirect'>;

interface State extends SceneState {
  readonly threes: ThreesShadows;
  /** Without histories, and with. */
  readonly patches: ReceiverPatches[];
}

/** Everything that lives as long as one WebGL context. It stands in for three's shadow pass. */
export class Pipeline {
  readonly shadowMap: WebGLShadowMap;
  readonly #uniforms = createUniforms();
  readonly #scenes = new SceneStates<State>();
  readonly #renderer: WebGLRenderer;
  readonly #plain: PlainRenderer;
  readonly #renderMaps: WebGLShadowMap['render'];
  readonly #patcher: MaterialPatcher;
  readonly #shadowRenderer: ShadowRenderer;
  readonly #meshPass: MeshPass;
  readonly #painter: WebGLMapPainter;
  readonly #histories: WebGLHistoryPainter;
  readonly #host: SceneHost;
  readonly #mapDisplay: MapDisplay;
  readonly #sideFrames: SideFrames;
  readonly #skyReader: SkyReader;
  #options!: ShadowOptions;
  /** The view of the frame that is being drawn. A mirror or a portal may draw another in the middle of it. */
  #view: RefinedView | null = null;
  /** The scene whose maps the uniforms hold, and the patches for its receivers. */
  #boundScene: Object3D | null = null;
  #boundPatches!: ReceiverPatches;

  constructor(renderer: WebGLRenderer, plain: PlainRenderer, options: ShadowOptions) {
    this.#renderer = renderer;
    this.#plain = plain;
    this.shadowMap = renderer.shadowMap;
    this.#renderMaps = this.shadowMap.render;
    const patcher = (this.#patcher = new MaterialPatcher(renderer, plain.renderBufferDirect));
    this.#shadowRenderer = new ShadowRenderer(renderer, this.#renderMaps);
    const meshPass = (this.#meshPass = new MeshPass(this.#shadowRenderer));
    const maps = new WebGLMapPainter(
      renderer,
      this.#shadowRenderer,
      new DepthPass(renderer, meshPass, patcher, this.#uniforms),
    );
    const histories = new WebGLHistoryPainter(renderer, meshPass, patcher);
    this.#painter = maps;
    this.#histories = histories;
    this.#host = {
      shadowMap: this.shadowMap,
      adapter: { signBatch, isShownInBatch, needsThreesMaps },
      painter: maps,
      createRefiner: (subject) => new Refiner(maps, histories, subject),
    };
    this.#mapDisplay = new MapDisplay(renderer, this.#uniforms);
    this.#sideFrames = new SideFrames(renderer, plain.render);
    this.#skyReader = new SkyReader(this.#sideFrames);
    this.setOptions(options);
    this.shadowMap.render = (lights, scene, camera) => {
      if (scene === this.#sideFrames.emptyScene) this.#sideFrames.work?.();
      else this.#updateMaps(lights, scene, camera, renderer.getCurrentViewport(viewport), 1);
    };
  }

  get progress(): number {
    return this.#options.algorithm === 'progressive' ? this.#scenes.progress : 1;
  }

  setOptions(options: ShadowOptions): void {
    if (options.algorithm !== this.#options?.algorithm) this.#scenes.rendersAtChange = this.#scenes.renders;
    this.#options = options;
    this.#boundScene = null;
    writeOptions(this.#uniforms, options);
  }

  /** Stands in for `renderer.render`. */
  render(scene: Object3D, camera: Camera): void {
    const outerView = this.#view;
    this.#readSky(scene);
    this.#scenes.renders++;
    this.#view = null;
    try {
      this.#plain.render.call(this.#renderer, scene, camera);
    } finally {
      this.#endFrame(scene);
      this.#view = outerView;
    }
  }

  /** Stands in for `renderer.renderBufferDirect`. */
  readonly draw: DrawCall = (camera, scene, geometry, material, object, group) => {
    if (this.#meshPass.drawer) return this.#meshPass.drawPart(camera, geometry, material, object, group);
    const receives = scene !== null && usesLights(material);
    if (receives && scene !== this.#boundScene) this.#bind(scene);
    if (receives && this.#boundPatches.features.cascadedLights > 0) {
      writeViewport(this.#uniforms, this.#renderer.getCurrentViewport(viewport), this.#options);
    }
    this.#patcher.patch = receives ? this.#boundPatches.of(object, material) : null;
    this.#patcher.draw(camera, scene, geometry, material, object, group);
  };

  /** Has `run` compile the materials under `root` as the next frame of `scene` will need them. */
  compile<Result>(root: Object3D, scene: Object3D, camera: Camera, run: () => Result): Result {
    const lights = gatherLights(scene, camera);
    const { shadows, threes } = this.#stateOf(scene);
    this.#readSky(scene);
    shadows.fit(lights, this.#skyOf(scene), scene as Scene, camera, this.#options);
    threes.watch(lights);
    threes.expectSetUp(true);
    this.#bind(scene);
    try {
      return this.#patcher.whilePatched(root, this.#boundPatches, run);
    } finally {
      this.#endFrame(scene);
    }
  }

  converge(scene: Object3D, camera: Camera, steps: number): void {
    if (this.#options.algorithm !== 'progressive') return;
    const size = this.#renderer.getCurrentViewport(new Vector4());
    const view = this.#view;
    this.#readSky(scene);
    this.#scenes.renders++;
    this.#sideFrames.run(() => this.#updateMaps(gatherLights(scene, camera), scene as Scene, camera, size, steps));
    this.#endFrame(scene);
    this.#view = view;
  }

  drawMap(light: Light): void {
    this.#scenes.all.forEach(({ shadows }) => {
      const found = shadows.find(light);
      if (!found) return;
      shadows.bind(this.#uniforms, null);
      this.#mapDisplay.draw(light, ...found);
    });
  }

  dispose(): void {
    this.shadowMap.render = this.#renderMaps;
    this.#scenes.all.forEach(({ shadows, threes }) => [shadows, threes].forEach((part) => part.dispose()));
    for (const part of [this.#patcher, this.#painter, this.#histories, this.#mapDisplay]) part.dispose();
    // three's own maps are missing or old, which matters to an app that updates them by hand.
    this.shadowMap.needsUpdate = true;
  }

  #readSky(scene: Object3D): void {
    const { environment } = scene as Scene;
    if (this.#options.environment && environment) this.#skyReader.update(environment);
  }

  #skyOf(scene: Object3D): ReturnType<SkyReader['skyOf']> {
    return this.#options.environment ? this.#skyReader.skyOf((scene as Scene).environment) : null;
  }

  #bind(scene: Object3D): void {
    this.#boundScene = scene;
    const { shadows, patches } = this.#stateOf(scene);
    const features = shadows.bind(this.#uniforms, this.#view);
    const index = Number(features.hasHistories);
    if (!patches[index]?.isFor(features)) patches[index] = new ReceiverPatches({ ...features }, this.#uniforms);
    this.#boundPatches = patches[index];
  }

  #endFrame(scene: Object3D): void {
    this.#scenes.get(scene)?.threes.expectSetUp(false);
    this.#boundScene = null;
  }

  #stateOf(scene: Object3D): State {
    const known = this.#scenes.get(scene);
    if (known) return known;
    const threes = new ThreesShadows(this.shadowMap, this.#shadowRenderer, this.#sideFrames);
    return this.#scenes.add(scene, { shadows: new SceneShadows(this.#host), threes, patches: [], lastRender: 0 });
  }

  #updateMaps(lights: Light[], scene: Scene, camera: Camera, size: Vector4, steps: number): void {
    const { shadowMap } = this;
    const options = this.#options;
    const sky = this.#skyOf(scene);
    if (lights.length === 0 && !sky && !this.#scenes.get(scene)) return;
    const state = this.#stateOf(scene);
    const { shadows, threes } = state;
    const painter = this.#painter;
    this.#boundScene = null;
    state.lastRender = this.#scenes.renders;
    threes.watch(lights);
    if (shadowMap.enabled && shadows.fit(lights, sky, scene, camera, options)) {
      const mayUpdate = shadowMap.autoUpdate || shadowMap.needsUpdate;
      threes.update(scene, camera, shadows.bounds.needsThreesMaps);
      painter.begin(scene, camera);
      try {
        while (!shadows.draw(options)) shadows.fit(lights, sky, scene, camera, options);
        this.#view = shadows.refine(scene, camera, size, options, steps);
      } finally {
        painter.end();
      }
      if (mayUpdate) threes.markUpdated();
      shadowMap.needsUpdate = false;
    }
    threes.expectSetUp(true);
  }
}
