import { Euler, Vector3, type Camera, type Light, type Scene, type Vector4 } from 'three';
import { EmitterList } from '../cache/emitter-list.ts';
import type { Emitter } from '../cache/emitter.ts';
import type { FitContext, LightMaps } from '../cache/light-maps.ts';
import { LightRecords } from '../cache/light-record.ts';
import { FILTERS, type ShadowOptions } from '../options.ts';
import type { RefinedView } from '../progressive/refined-view.ts';
import { areaPartsFor, NO_FEATURES, type SceneFeatures } from '../sampling/sources.ts';
import { CameraView } from '../scene/camera-view.ts';
import type { ShadowLight } from '../scene/light-source.ts';
import { SceneBounds } from '../scene/scene-bounds.ts';
import type { SplitSky } from '../split/split-sky.ts';
import { warnOnce } from '../util/warn.ts';
import { MapStore } from './map-store.ts';
import type { SceneHost, SceneRefiner, Subject } from './scene-host.ts';
import { bindMaps, type ShadowUniforms } from './uniforms.ts';

/** Positions are measured from the world's origin if the camera is this many times further from the casters. */
const FAR_CAMERA = 16;

const NO_ROTATION = new Euler();
const point = new Vector3();

/** The shadow maps of one scene. It draws only those that are out of date. */
export class SceneShadows {
  readonly bounds: SceneBounds;
  /** Set it if other cameras will read these maps with no fit of their own. */
  servesOtherViews = false;
  readonly #list = new EmitterList();
  readonly #records = new LightRecords();
  readonly #context: FitContext;
  readonly #subject: Subject;
  readonly #host: SceneHost;
  readonly #store: MapStore;
  readonly #features: { -readonly [Name in keyof SceneFeatures]: SceneFeatures[Name] } = {
    ...NO_FEATURES,
    algorithm: 'pcss',
    hasFarCamera: false,
  };
  #refiner: SceneRefiner | null = null;
  #cameraLayers = -1;

  constructor(host: SceneHost) {
    this.#host = host;
    this.bounds = new SceneBounds(host.adapter);
    this.#store = new MapStore(host.painter);
    this.#context = { scene: this.bounds, view: new CameraView(), mapSize: 0, autoBias: true, followsCamera: true };
    this.#subject = {
      emitters: this.#list.emitters,
      context: this.#context,
      origin: this.#records.origin,
      hasTints: false,
    };
  }

  /** The lights and any sky that cast, in the order of their slots. */
  get emitters(): readonly Emitter[] {
    return this.#list.emitters;
  }

  get progress(): number {
    return this.#refiner?.progress ?? 1;
  }

  /** Fits the maps of these lights and this sky, and draws nothing. False if there is nothing to draw. */
  fit(lights: Light[], sky: SplitSky | null, scene: Scene, camera: Camera, options: ShadowOptions): boolean {
    const { shadowMap } = this.#host;
    const { emitters, maps } = this.#list;
    // A pass that sees other layers and no light, such as an overlay, is no reason to free the maps.
    if (lights.length === 0 && this.#cameraLayers !== -1 && camera.layers.mask !== this.#cameraLayers) return false;
    this.#cameraLayers = camera.layers.mask;
    let mustRefit = this.#list.gather(lights, sky, scene.environmentRotation ?? NO_ROTATION) || !this.#store.array;
    if (emitters.length === 0) {
      this.#list.assignSlots(false);
      this.dispose();
      return false;
    }
    const areaParts = areaPartsFor(options.algorithm);
    const mayRefit = shadowMap.autoUpdate || shadowMap.needsUpdate;
    mustRefit ||= options.algorithm !== this.#features.algorithm;
    this.#features.algorithm = options.algorithm;
    if (mustRefit || mayRefit) this.bounds.update(scene, camera.layers);
    for (let i = 0; i < emitters.length; i++) {
      if (mustRefit || (mayRefit && wantsUpdate(emitters[i]))) emitters[i].read(camera.layers.mask, areaParts);
    }
    // Once there, the maps for see-through casters stay, so that a fade does not reallocate or compile twice.
    const hasTints = options.translucency === true && (this.#subject.hasTints || this.bounds.hasSeeThroughCasters);
    this.#subject.hasTints = hasTints;
    if (this.#list.assignSlots(hasTints)) mustRefit = true;

    const context = this.#context;
    const mapSize = this.#store.sizeFor(maps, options.mapSize, FILTERS[options.algorithm].usesFarSides === true);
    if (mapSize < options.mapSize)
      warnOnce(`this device lowers shadow maps of ${options.mapSize} texels to ${mapSize}.`);
    mustRefit ||= context.mapSize !== mapSize;
    context.mapSize = mapSize;
    context.autoBias = options.autoBias;
    context.view.update(camera);
    for (let i = 0; i < emitters.length; i++)
      this.#refit(emitters[i], mustRefit || (mayRefit && wantsUpdate(emitters[i])));
    this.#chooseOrigin();
    return true;
  }

  /** Draws what `fit` has left out of date. False if the device has no room, so that it has to be called again. */
  draw(options: ShadowOptions): boolean {
    const { usesLightSize, usesFarSides = false } = FILTERS[options.algorithm];
    const { maps } = this.#list;
    if (!this.#store.allocate(maps, this.#context.mapSize, usesFarSides)) return false;
    const { array } = this.#store;
    for (let slot = 0; array && slot < maps.length; slot++) {
      this.#host.painter.paint(maps[slot], array, this.bounds, usesLightSize);
    }
    this.#records.write(maps);
    return true;
  }

  /** Under `progressive`, takes up to `steps` steps after `draw`, and returns this frame's view. */
  refine(scene: Scene, camera: Camera, viewport: Vector4, options: ShadowOptions, steps: number): RefinedView | null {
    if (options.algorithm !== 'progressive') {
      this.#refiner?.dispose();
      return (this.#refiner = null);
    }
    this.#refiner ??= this.#host.createRefiner(this.#subject);
    return this.#refiner.refine(scene, camera, viewport, options, steps);
  }

  /** Points the uniforms at this scene's maps and a view's histories, and returns the features, which it reuses. */
  bind(uniforms: ShadowUniforms, view: RefinedView | null): SceneFeatures {
    const { maps, areaLights, hasSky } = this.#list;
    const features = this.#features;
    bindMaps(uniforms, this.#records, this.#store.array);
    features.areaLights = areaLights;
    features.hasSky = hasSky;
    features.hasTints = this.#subject.hasTints;
    features.hasHistories = this.#refiner !== null && view !== null && view.hasHistories;
    features.cascadedLights = 0;
    for (let slot = 0; slot < maps.length; slot++) if (maps[slot].cascadeLayers > 0) features.cascadedLights++;
    if (features.hasHistories) this.#refiner!.bind(view!, uniforms);
    return features;
  }

  /** The slot and the maps of a light, or of its first part. */
  find(light: Light): [slot: number, maps: LightMaps] | undefined {
    const maps = this.#list.emitters.find((emitter) => emitter.light === light)?.parts[0];
    return maps && this.#store.array ? [this.#list.maps.indexOf(maps), maps] : undefined;
  }

  /** Frees the GPU's memory. The next frame takes it again. */
  dispose(): void {
    this.#store.release();
    this.#refiner?.dispose();
    this.#refiner = null;
  }

  #refit(emitter: Emitter, isDue: boolean): void {
    const { shadowMap } = this.#host;
    const shadow = (emitter.light as ShadowLight | null)?.shadow;
    const isForced = isDue && (shadowMap.needsUpdate || shadow?.needsUpdate === true);
    const context = this.#context;
    if (isDue) context.followsCamera = !this.servesOtherViews && shadowMap.autoUpdate && shadow?.autoUpdate !== false;
    if (isForced) this.#refiner?.restart();
    for (let part = 0; part < emitter.partCount + Number(this.#subject.hasTints); part++) {
      const maps = part < emitter.partCount ? emitter.parts[part] : emitter.tint;
      if (isDue) maps.refit(context);
      else maps.widen(context);
      if (isForced) maps.forget();
    }
  }

  /** Chooses the origin for which 32-bit floats hold the casters' surroundings best. */
  #chooseOrigin(): void {
    const { casterBox } = this.bounds;
    const { position } = this.#context.view;
    const fromWorldOrigin = point.copy(casterBox.min).negate().max(casterBox.max).lengthSq();
    const fromCamera = casterBox.clampPoint(position, point).sub(position).lengthSq();
    const isFar = fromCamera > FAR_CAMERA ** 2 * fromWorldOrigin;
    this.#features.hasFarCamera ||= isFar;
    if (isFar) this.#records.origin.set(0, 0, 0);
    else this.#records.origin.copy(position);
  }
}

function wantsUpdate({ light }: Emitter): boolean {
  const shadow = (light as ShadowLight | null)?.shadow;
  return !shadow || shadow.autoUpdate || shadow.needsUpdate;
}
