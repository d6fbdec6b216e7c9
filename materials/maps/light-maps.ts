import { Box3, Matrix4, Quaternion, Vector3, type Camera } from 'three';
import type { Body } from '../fit/body.ts';
import { Cascades } from '../fit/cascades.ts';
import { chooseCasters } from '../fit/choose-casters.ts';
import { fitParallel } from '../fit/fit-parallel.ts';
import { fitPerspective } from '../fit/fit-perspective.ts';
import { parallelFootprint } from '../fit/footprint.ts';
import { LightFit } from '../fit/light-fit.ts';
import { cascadesOf, LightSource, type ShadowLight } from '../fit/light-source.ts';
import { List } from '../fit/list.ts';
import type { SceneBodies } from '../fit/scene-bodies.ts';
import { Signature } from '../fit/signature.ts';
import { FILTERS, MOST_CASCADES, type ShadowOptions } from '../options.ts';
import { HEADER_VECTORS } from '../uniforms.ts';

/** The shaders divide by the size, so a light of size 0 is given this one. */
const SMALLEST_SIZE = 1e-6;

const drawn = new List<Body>();
const focus = new List<Body>();
/** V8 allocates for each fraction that is passed to a function, so these go to the signature together. */
const numbers = new Float64Array(5);
const footprint = new Box3();
const rotation = new Matrix4();
const turn = new Quaternion();
const toCamera = new Vector3();
const point = new Vector3();

/** One light's fit, its place in the map array, and what of it has to be drawn again. */
export class LightMaps {
  readonly fit: LightFit = new LightFit();
  readonly light: ShadowLight;
  firstLayer = 0;
  /** A cube's never shrinks, so that a light which moves to and fro does not reallocate the array. */
  layerCount = 1;
  depthIsStale = true;
  edgesAreStale = true;
  readonly #cascades = new Cascades(this.fit);
  readonly #source = new LightSource();
  readonly #inputs = new Signature();
  readonly #depthContent = new Signature();

  constructor(light: ShadowLight) {
    this.light = light;
  }

  /** Fits the maps again if the light or the scene has changed, and moves any cascades with the camera. */
  refit(bodies: SceneBodies, camera: Camera, mapSize: number, options: ShadowOptions): void {
    this.#fitScene(bodies, camera.layers.mask, mapSize, options);
    if (this.fit.cascades > 1) this.#cascades.follow(camera, mapSize);
  }

  #fitScene(bodies: SceneBodies, cameraLayers: number, mapSize: number, { autoBias, algorithm }: ShadowOptions): void {
    const { fit } = this;
    const source = this.#source;
    const lightChanged = source.update(this.light, cameraLayers);
    const { usesLightSize } = FILTERS[algorithm];
    fit.cascades = cascadesOf(this.light);
    this.#inputs.add(fit.cascades);
    this.#inputs.add(Number(usesLightSize));
    this.#inputs.add(bodies.revision);
    this.#inputs.add(mapSize);
    this.#inputs.add(Number(autoBias));
    if (!this.#inputs.changed() && !lightChanged) return;

    // Without the automatic bias a floor does shadow itself, and that acne is there to be seen.
    chooseCasters(bodies, source, !autoBias, drawn, focus, fit.backdrops);
    for (let i = 0; i < fit.windows.length; i++) fit.windows[i].casters.clear();
    fit.autoBias = autoBias;
    fit.isPerspective = source.isPerspective;
    (fit.isPerspective ? fitPerspective : fitParallel)(fit, source, drawn, focus, mapSize);
    if (fit.cascades > 1) this.#cascades.divide(bodies.receivers, source.aim, usesLightSize ? source.size : 0, mapSize);
    drawn.clear();
    focus.clear();
    fit.size = Math.max(fit.size, SMALLEST_SIZE);
    this.layerCount = Math.max(fit.isPerspective ? this.layerCount : 1, fit.windowCount);

    const lowestReceiver = this.#lowestOf(bodies.receivers);
    if (lightChanged || lowestReceiver !== fit.lowestReceiver) this.edgesAreStale = true;
    fit.lowestReceiver = lowestReceiver;
    if (this.#depthChanged()) this.depthIsStale = true;
  }

  /** Writes the vectors that `projection.glsl` reads, for positions measured from `origin`. */
  writeVectors(target: Float32Array, start: number, origin: Vector3): void {
    const { windows, unit, size, isCube, baseDepth } = this.fit;
    const { toView } = windows[0];
    turn.setFromRotationMatrix(rotation.copy(toView).multiplyScalar(-1)).toArray(target, start);
    for (let i = 0; i < 4; i++) target[start + i] /= Math.sqrt(unit);
    toCamera.copy(origin).applyMatrix4(toView);
    // A directional light's axis can lie far to the side. That part goes into the views, where it is still a double.
    const aside = this.fit.isPerspective ? 0 : 1 / unit;
    point.copy(toCamera).negate();
    if (aside) point.x = point.y = 0;
    point.applyQuaternion(turn.conjugate()).toArray(target, start + 4);
    target[start + 7] = size;
    target[start + 8] = Number(isCube);
    target[start + 9] = baseDepth;
    target[start + 10] = Math.min(this.#source.range, 1e30);
    for (let i = 0; i < windows.length; i++) {
      const at = start + 4 * (HEADER_VECTORS + i);
      target[at] = windows[i].scale;
      target[at + 1] = windows[i].offsetU + windows[i].scale * aside * toCamera.x;
      target[at + 2] = windows[i].offsetV + windows[i].scale * aside * toCamera.y;
      target[at + 3] = windows[i].casters.length > 0 ? this.firstLayer + i : -1;
    }
    if (this.fit.isPerspective) return;

    // For `cascades.glsl`. The anchor is measured from the origin too.
    const { anchor, forward, radius } = this.#cascades;
    const at = start + 4 * (HEADER_VECTORS + MOST_CASCADES);
    point.subVectors(anchor, toCamera).divideScalar(unit).toArray(target, at);
    target[at + 3] = this.fit.cascades - 1;
    forward.toArray(target, at + 4);
    target[at + 7] = unit / radius;
  }

  /** The height of the furthest receiver, which bounds the width of any penumbra. */
  #lowestOf(receivers: List<Body>): number {
    const { windows, unit, isPerspective, isCube } = this.fit;
    let furthest = 0;
    for (let i = 0; i < receivers.length; i++) {
      const { min, max } = parallelFootprint(receivers.at(i), windows[0].toView, footprint);
      furthest = Math.max(furthest, max.z, isCube ? Math.max(max.x, max.y, -min.x, -min.y, -min.z) : 0);
    }
    return isPerspective ? unit / Math.max(furthest, unit) : -furthest / unit;
  }

  #depthChanged(): boolean {
    const { fit } = this;
    const content = this.#depthContent;
    numbers[0] = fit.unit;
    numbers[1] = fit.baseDepth;
    content.add(fit.backdrops.length);
    content.add(fit.cascades);
    content.add(Number(fit.autoBias));
    // Inner cascades hold a part of what the last one does.
    for (let i = fit.cascades - 1; i < fit.windowCount; i++) {
      const { toView, scale, offsetU, offsetV, casters } = fit.windows[i];
      content.add(casters.length);
      if (casters.length === 0) continue;
      content.addAll(toView.elements);
      numbers[2] = scale;
      numbers[3] = offsetU;
      numbers[4] = offsetV;
      content.addAll(numbers);
      for (let j = 0; j < casters.length; j++) content.add(casters.at(j).revision);
    }
    return content.changed();
  }
}
