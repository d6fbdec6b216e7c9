import { Box3, Vector3, type Camera } from 'three';
import { CASCADE_LEAD, CASCADE_RATIO, EDGE_TILES } from '../uniforms.ts';
import type { Body } from './body.ts';
import { parallelFootprint } from './footprint.ts';
import { stepUp, type LightFit, type MapWindow } from './light-fit.ts';
import type { List } from './list.ts';

/** How far the fixed-radius filters reach, in texels of the first cascade. */
const WIDEST_BLUR = 32;

const box = new Box3();
const point = new Vector3();

/**
 * The inner windows of a directional light. Each holds a sphere that lies ahead of the camera, and the last window
 * holds every caster. No size depends on the camera, and a window moves in whole texels, so nothing shimmers.
 */
export class Cascades {
  /** The point that the spheres grow from, and the camera's direction. Both are in the light's view. */
  readonly anchor: Vector3 = new Vector3();
  readonly forward: Vector3 = new Vector3();
  /** The first sphere's, in the world. */
  radius = 1;
  readonly #receivers = new Box3();
  readonly #fit: LightFit;

  constructor(fit: LightFit) {
    this.#fit = fit;
  }

  /** Sizes the inner windows from the last. `spread` is a penumbra's radius for each unit of distance. */
  divide(receivers: List<Body>, aim: Vector3, spread: number, mapSize: number): void {
    const { windows, cascades, unit } = this.#fit;
    const whole = windows[cascades - 1];
    this.#receivers.makeEmpty();
    for (let i = 0; i < receivers.length; i++) this.#receivers.union(receivers.at(i).box);
    box.copy(this.#receivers);
    for (let i = 0; i < whole.casters.length; i++) box.union(whole.casters.at(i).box);

    // No shadow is thrown further than a ray to the light stays in the scene.
    let longestThrow = box.getSize(point).length();
    for (let axis = 0; axis < 3; axis++) {
      const steepness = Math.abs(aim.getComponent(axis)) / aim.length() - spread;
      if (steepness > 0) longestThrow = Math.min(longestThrow, point.getComponent(axis) / steepness);
    }

    const width = unit / whole.scale;
    this.radius = width / 2 / CASCADE_RATIO ** (cascades - 1);
    for (let i = 0; i < cascades - 1; i++) {
      const growth = CASCADE_RATIO ** i;
      const padding = 1 / EDGE_TILES + (2 * (3 + WIDEST_BLUR / growth)) / mapSize;
      const share = (2 * (this.radius * growth + spread * longestThrow) * (1 + padding)) / width;
      windows[i].scale = whole.scale / Math.min(stepUp(share), 1);
      windows[i].offsetU = NaN;
      windows[i + 1].toView.copy(windows[0].toView);
    }
  }

  /** Moves the inner windows with the camera, and marks those that did move. */
  follow({ matrixWorld }: Camera, mapSize: number): void {
    const { anchor, forward } = this;
    const { windows, cascades, unit } = this.#fit;
    const whole = windows[cascades - 1];
    anchor.setFromMatrixPosition(matrixWorld);
    forward.setFromMatrixColumn(matrixWorld, 2).negate().transformDirection(whole.toView);
    // A camera outside the scene would spend its finest maps on empty air.
    const gap = this.#receivers.isEmpty() ? 0 : this.#receivers.clampPoint(anchor, point).sub(anchor).length();
    anchor.applyMatrix4(whole.toView).addScaledVector(forward, gap);

    // Whole tiles, or the edge map would change under a still shadow.
    const stride = Math.ceil(mapSize / EDGE_TILES) / mapSize;
    for (let i = 0; i < cascades - 1; i++) {
      const window = windows[i];
      const lead = CASCADE_LEAD * this.radius * CASCADE_RATIO ** i;
      const perStride = window.scale / unit / stride;
      // A penumbra may be so wide that only the whole view holds it.
      const isWhole = window.scale === whole.scale;
      const u = isWhole ? whole.offsetU : 0.5 - stride * Math.round((anchor.x + lead * forward.x) * perStride);
      const v = isWhole ? whole.offsetV : 0.5 - stride * Math.round((anchor.y + lead * forward.y) * perStride);
      if (u === window.offsetU && v === window.offsetV) continue;
      window.offsetU = u;
      window.offsetV = v;
      window.hasMoved = true;
      this.#cull(window, whole.casters);
    }
  }

  #cull(window: MapWindow, casters: List<Body>): void {
    const scale = window.scale / this.#fit.unit;
    window.casters.clear();
    for (let i = 0; i < casters.length; i++) {
      const { min, max } = parallelFootprint(casters.at(i), window.toView, box);
      const low = Math.max(min.x * scale + window.offsetU, min.y * scale + window.offsetV);
      const high = Math.min(max.x * scale + window.offsetU, max.y * scale + window.offsetV);
      if (low < 1 && high > 0) window.casters.push(casters.at(i));
    }
  }
}
