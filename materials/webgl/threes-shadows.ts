// Add-ons read `light.shadow.map`, `.matrix` and `.camera`. The last two are kept up to date. three's own map costs a
// second depth pass, so it is drawn only from the time that something asks for it.
import type { Camera, Light, LightShadow, Scene, WebGLShadowMap } from 'three';
import type { ShadowLight } from '../scene/light-source.ts';
import { updateShadowMatrices } from '../scene/shadow-matrices.ts';
import type { SideFrames } from './side-frames.ts';
import type { ShadowRenderer } from './three-internals.ts';

const watches = new WeakMap<LightShadow, MapWatch>();

/** Stands in for `shadow.map`, to learn whether anything reads it. */
class MapWatch {
  isWanted = false;
  /** three reads the map once as it sets up the lights of a frame, which is no sign of interest. */
  isSetUpDue = false;
  /** Draws the map now. */
  onDemand: ((light: ShadowLight) => void) | null = null;
  readonly #light: ShadowLight;
  #map: LightShadow['map'];

  private constructor(light: ShadowLight) {
    this.#light = light;
    this.#map = light.shadow.map;
    const set = (map: LightShadow['map']): void => void (this.#map = map);
    Object.defineProperty(light.shadow, 'map', { configurable: true, enumerable: false, get: () => this.#read(), set });
    // three does this as it makes the map, and apps rely on that for the frustum that they have set.
    light.shadow.camera.updateProjectionMatrix();
  }

  static of(light: ShadowLight): MapWatch {
    let watch = watches.get(light.shadow);
    if (!watch) watches.set(light.shadow, (watch = new MapWatch(light)));
    return watch;
  }

  /** Makes `shadow.map` a plain property again. */
  static end({ shadow }: ShadowLight): void {
    const watch = watches.get(shadow);
    if (watch) Object.defineProperty(shadow, 'map', { enumerable: true, writable: true, value: watch.#map });
    watches.delete(shadow);
  }

  #read(): LightShadow['map'] {
    if (this.isWanted) return this.#map;
    if (this.isSetUpDue) {
      this.isSetUpDue = false;
      return null;
    }
    // A light that has left its scene is being disposed of.
    if (this.#light.parent) {
      this.isWanted = true;
      if (!this.#map) this.onDemand?.(this.#light);
    }
    return this.#map;
  }
}

/** Keeps up what three's own shadow pass would have left in the lights of one scene. */
export class ThreesShadows {
  readonly #lights: ShadowLight[] = [];
  readonly #wanted: Light[] = [];
  readonly #shadowMap: WebGLShadowMap;
  readonly #shadowRenderer: ShadowRenderer;
  readonly #sideFrames: SideFrames;
  /** Of the last frame. */
  #scene: Scene | null = null;
  #viewer: Camera | null = null;

  constructor(shadowMap: WebGLShadowMap, shadowRenderer: ShadowRenderer, sideFrames: SideFrames) {
    this.#shadowMap = shadowMap;
    this.#shadowRenderer = shadowRenderer;
    this.#sideFrames = sideFrames;
  }

  /** Names the lights of this frame that cast. */
  watch(lights: readonly Light[]): void {
    const held = this.#lights;
    let count = 0;
    for (let i = 0; i < held.length; i++) if (!lights.includes(held[i])) MapWatch.end(held[i]);
    for (let i = 0; i < lights.length; i++)
      if ((lights[i] as ShadowLight).shadow) held[count++] = lights[i] as ShadowLight;
    if (held.length !== count) held.length = count;
  }

  /** `areAllWanted` says that a shader in the scene samples the maps. */
  update(scene: Scene, viewer: Camera, areAllWanted: boolean): void {
    this.#scene = scene;
    this.#viewer = viewer;
    for (let i = 0; i < this.#lights.length; i++) {
      const light = this.#lights[i];
      const watch = MapWatch.of(light);
      watch.onDemand = this.#drawNow;
      watch.isWanted ||= areAllWanted;
      if (watch.isWanted) this.#wanted.push(light);
      else updateShadowMatrices(light, viewer);
    }
    if (this.#wanted.length > 0) this.#shadowRenderer.drawOwnMaps(this.#wanted.splice(0), scene, viewer);
  }

  markUpdated(): void {
    for (let i = 0; i < this.#lights.length; i++) this.#lights[i].shadow.needsUpdate = false;
  }

  /** Says whether three is about to set up the lights of a frame. */
  expectSetUp(isDue: boolean): void {
    for (let i = 0; i < this.#lights.length; i++) MapWatch.of(this.#lights[i]).isSetUpDue = isDue;
  }

  dispose(): void {
    for (const light of this.#lights.splice(0)) {
      MapWatch.end(light);
      // three's own map is missing or old, which matters to an app that updates it by hand.
      light.shadow.needsUpdate = true;
    }
  }

  readonly #drawNow = (light: ShadowLight): void => {
    if (this.#shadowRenderer.isDrawing) return;
    this.#sideFrames.run(() => {
      this.#shadowMap.needsUpdate = light.shadow.needsUpdate = true;
      this.#shadowRenderer.drawOwnMaps([light], this.#scene!, this.#viewer!);
    });
  };
}
