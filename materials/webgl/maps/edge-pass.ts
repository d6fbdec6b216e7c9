import { WebGLRenderTarget, type Camera, type Scene, type WebGLRenderer } from 'three';
import { EDGE_TILES } from '../../constants.ts';
import { EDGE_FIND, EDGE_SPREAD, EdgeInputs } from '../../maps/edge-inputs.ts';
import type { MapJob } from '../../maps/map-job.ts';
import { edgeFormat, type MapArray } from './map-array.ts';
import { createScreenPass, disposeScreenPass, type ScreenPass } from './screen-pass.ts';

/** Builds the coarse map that tells a pixel, in one fetch, whether any penumbra can cover it. */
export class EdgePass {
  readonly #inputs = new EdgeInputs();
  readonly #find = createScreenPass(EDGE_FIND, this.#inputs.find);
  readonly #spread = createScreenPass(EDGE_SPREAD, this.#inputs.spread);
  readonly #marked: WebGLRenderTarget;
  readonly #spreadAcross: WebGLRenderTarget;
  readonly #renderer: WebGLRenderer;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;
    this.#marked = new WebGLRenderTarget(EDGE_TILES, EDGE_TILES, edgeFormat(renderer));
    this.#spreadAcross = this.#marked.clone();
  }

  draw(job: MapJob<MapArray>, scene: Scene): void {
    const { array, layer, viewer: camera } = job;
    const { spread } = this.#inputs;
    this.#inputs.write(job);
    this.#run(this.#find, this.#marked, 0, scene, camera);

    spread.tiles.value = this.#marked.texture;
    spread.axis.value.set(1, 0);
    this.#run(this.#spread, this.#spreadAcross, 0, scene, camera);
    spread.tiles.value = this.#spreadAcross.texture;
    spread.axis.value.set(0, 1);
    this.#run(this.#spread, array.edges, layer, scene, camera);
  }

  dispose(): void {
    disposeScreenPass(this.#find);
    disposeScreenPass(this.#spread);
    this.#marked.dispose();
    this.#spreadAcross.dispose();
  }

  #run(pass: ScreenPass, target: WebGLRenderTarget, layer: number, scene: Scene, camera: Camera): void {
    this.#renderer.setRenderTarget(target, layer);
    this.#renderer.renderBufferDirect(camera, scene, pass.geometry, pass.material, pass, null!);
  }
}
