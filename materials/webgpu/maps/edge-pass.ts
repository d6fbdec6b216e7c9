import { positionGeometry } from 'three/tsl';
import { RenderTarget } from 'three/webgpu';
import { EDGE_TILES } from '../../constants.ts';
import { EDGE_FIND, EDGE_SPREAD, EdgeInputs } from '../../maps/edge-inputs.ts';
import type { MapJob } from '../../maps/map-job.ts';
import type { BorrowedRenderer } from './borrowed-renderer.ts';
import { edgeFormat, type MapArray } from './map-array.ts';
import { runGlsl, ScreenPass } from './screen-pass.ts';

/** Builds the coarse map that tells a pixel, in one fetch, whether any penumbra can cover it. */
export class EdgePass {
  readonly #inputs = new EdgeInputs();
  readonly #find: ScreenPass;
  readonly #spread: ScreenPass;
  readonly #marked: RenderTarget;
  readonly #spreadAcross: RenderTarget;
  readonly #renderer: BorrowedRenderer;

  constructor(renderer: BorrowedRenderer) {
    this.#renderer = renderer;
    const { xy } = positionGeometry;
    const upright = xy.mul(0.5).add(0.5);
    const uv = renderer.storesTopFirst ? upright.flipY() : upright;
    this.#find = new ScreenPass(runGlsl(EDGE_FIND, this.#inputs.find, uv));
    this.#spread = new ScreenPass(runGlsl(EDGE_SPREAD, this.#inputs.spread, uv));
    this.#marked = new RenderTarget(EDGE_TILES, EDGE_TILES, edgeFormat(renderer));
    this.#spreadAcross = new RenderTarget(EDGE_TILES, EDGE_TILES, edgeFormat(renderer));
  }

  draw(job: MapJob<MapArray>): void {
    const { spread } = this.#inputs;
    this.#inputs.write(job);
    this.#run(this.#find, this.#marked, 0);
    spread.tiles.value = this.#marked.texture;
    spread.axis.value.set(1, 0);
    this.#run(this.#spread, this.#spreadAcross, 0);
    spread.tiles.value = this.#spreadAcross.texture;
    spread.axis.value.set(0, 1);
    this.#run(this.#spread, job.array.edges, job.layer);
  }

  dispose(): void {
    for (const part of [this.#find, this.#spread, this.#marked, this.#spreadAcross]) part.dispose();
  }

  #run(pass: ScreenPass, target: RenderTarget, layer: number): void {
    this.#renderer.select(target, layer, false);
    pass.draw(this.#renderer);
  }
}
