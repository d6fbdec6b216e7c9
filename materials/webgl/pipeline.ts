import { Vector4, type Camera, type Light, type Object3D, type Scene, type WebGLRenderer } from 'three';
import type { WebGLShadowMap } from 'three';
import type { ShadowOptions } from '../options.ts';
import type { RefinedView } from '../progressive/refined-view.ts';
import { WeakList } from '../util/weak-list.ts';
import { DepthPass } from './maps/depth-pass.ts';
import { MapDisplay } from './maps/map-display.ts';
import { MapPainter } from './maps/map-painter.ts';
import { MeshPass } from './maps/mesh-pass.ts';
import { MaterialPatcher, type DrawCall } from './patch/material-patcher.ts';
import { usesLights } from './patch/patchable.ts';
import type { ReceiverPatches } from './patch/receiver-patch.ts';
import { PartPass } from './progressive/part-pass.ts';
import type { Painters } from './progressive/refiner.ts';
import { SurfacePass } from './progressive/surface-pass.ts';
import { SceneShadows } from './scene-shadows.ts';
import { SideFrames } from './side-frames.ts';
import { SkyReader } from './sky-reader.ts';
import { ShadowRenderer } from './three-internals.ts';
import { ThreesShadows } from './threes-shadows.ts';
import { createUniforms, writeOptions } from './uniforms.ts';

/** A scene counts towards `progress` while it has been drawn within this many calls of `render`. */
const RECENT_RENDERS = 64;

const viewport = new Vector4();

/** The renderer's own methods, from before the library took their places. */
export type PlainRenderer = Pick<WebGLRenderer, 'render' | 'renderBufferDirect'>;

interface SceneState {
  readonly shadows: SceneShadows;
  readonly threes: ThreesShadows;
  lastRender: number;
}

/** The lights that three will hand to its shadow pass, for work that comes before a frame. */
function gatherLights(scene: Object3D, camera: Camera): Light[] {
  const lights: Light[] = [];
  if (scene.matrixWorldAutoUpdate) scene.updateMatrixWorld();
  if (!camera.parent && camera.matrixWorldAutoUpdate) camera.updateMatrixWorld();
  scene.traverseVisible((object) => {
    if ('isLight' in object && object.castShadow && object.layers.test(camera.layers)) lights.push(object as Light);
  });
  return lights;
}

/** Everything that lives as long as one WebGL context. It stands in for three's shadow pass. */
export class Pipeline {
  readonly shadowMap: WebGLShadowMap;
  readonly #uniforms = createUniforms();
  readonly #stateOfScene = new WeakMap<Object3D, SceneState>();
  readonly #allScenes = new WeakList<SceneState>();
  readonly #renderer: WebGLRenderer;
  readonly #plain: PlainRenderer;
  readonly #renderMaps: WebGLShadowMap['render'];
  readonly #patcher: MaterialPatcher;
  readonly #shadowRenderer: ShadowRenderer;
  readonly #meshPass: MeshPass;
  readonly #painters: Painters;
  readonly #mapDisplay: MapDisplay;
  readonly #sideFrames: SideFrames;
  readonly #skyReader: SkyReader;
  #options!: ShadowOptions;
  #renders = 0;
  /** The count of renders when the options last changed the algorithm. */
  #rendersAtChange = 0;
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
    const maps = new MapPainter(
      renderer,
      this.#shadowRenderer,
      new DepthPass(renderer, meshPass, patcher, this.#uniforms),
    );
    const parts = new PartPass(renderer);
    this.#painters = { maps, parts, surfaces: new SurfacePass(renderer, meshPass, patcher, parts.pose) };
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
    if (this.#options.algorithm !== 'progressive') return 1;
    let least = this.#renders > this.#rendersAtChange ? 1 : 0;
    this.#allScenes.forEach(({ shadows, lastRender }) => {
      if (this.#renders - lastRender < RECENT_RENDERS) least = Math.min(least, shadows.progress);
    });
    return least;
  }

  setOptions(options: ShadowOptions): void {
    if (options.algorithm !== this.#options?.algorithm) this.#rendersAtChange = this.#renders;
    this.#options = options;
    this.#boundScene = null;
    writeOptions(this.#uniforms, options);
  }

  /** Stands in for `renderer.render`. */
  render(scene: Object3D, camera: Camera): void {
    const outerView = this.#view;
    this.#readSky(scene);
    this.#renders++;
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
      const { z: width, w: height } = this.#renderer.getCurrentViewport(viewport);
      // What a coarse picture does instead of centring its pixels is a bias.
      const isFine = 2 * Math.max(width, height) > this.#options.mapSize || !this.#options.autoBias;
      this.#uniforms.shadowlabViewportSize.value.set(isFine ? width : 0, isFine ? height : 0);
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
    this.#renders++;
    this.#sideFrames.run(() => this.#updateMaps(gatherLights(scene, camera), scene as Scene, camera, size, steps));
    this.#endFrame(scene);
    this.#view = view;
  }

  drawMap(light: Light): void {
    this.#allScenes.forEach(({ shadows }) => {
      const found = shadows.find(light);
      if (!found) return;
      shadows.bind(this.#uniforms, null);
      this.#mapDisplay.draw(light, ...found);
    });
  }

  dispose(): void {
    const { maps, parts } = this.#painters;
    this.shadowMap.render = this.#renderMaps;
    this.#allScenes.forEach(({ shadows, threes }) => [shadows, threes].forEach((part) => part.dispose()));
    for (const part of [this.#patcher, maps, parts, this.#mapDisplay]) part.dispose();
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
    this.#boundPatches = this.#stateOf(scene).shadows.bind(this.#uniforms, this.#view);
  }

  #endFrame(scene: Object3D): void {
    this.#stateOfScene.get(scene)?.threes.expectSetUp(false);
    this.#boundScene = null;
  }

  #stateOf(scene: Object3D): SceneState {
    let state = this.#stateOfScene.get(scene);
    if (!state) {
      const threes = new ThreesShadows(this.shadowMap, this.#shadowRenderer, this.#sideFrames);
      state = { shadows: new SceneShadows(this.#renderer, this.#painters), threes, lastRender: 0 };
      this.#stateOfScene.set(scene, state);
      this.#allScenes.add(state);
    }
    return state;
  }

  #updateMaps(lights: Light[], scene: Scene, camera: Camera, size: Vector4, steps: number): void {
    const { shadowMap } = this;
    const options = this.#options;
    const sky = this.#skyOf(scene);
    if (lights.length === 0 && !sky && !this.#stateOfScene.has(scene)) return;
    const state = this.#stateOf(scene);
    const { shadows, threes } = state;
    const painter = this.#painters.maps;
    this.#boundScene = null;
    state.lastRender = this.#renders;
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
