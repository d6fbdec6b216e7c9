import type { DepthWork } from '../../cache/map-content.ts';
import type { MapLayout } from '../../maps/map-job.ts';
import { MapPainter } from '../../maps/map-painter.ts';
import type { BorrowedRenderer } from './borrowed-renderer.ts';
import { DepthPass } from './depth-pass.ts';
import { EdgePass } from './edge-pass.ts';
import { MapArray } from './map-array.ts';

function limitsOf({ renderer, storesTopFirst }: BorrowedRenderer): [layers: number, size: number] {
  if (storesTopFirst) {
    type Limits = Record<'maxTextureArrayLayers' | 'maxTextureDimension2D', number>;
    const { limits } = (renderer.backend as unknown as { device: { limits: Limits } }).device;
    return [limits.maxTextureArrayLayers, limits.maxTextureDimension2D];
  }
  const gl = renderer.getContext() as unknown as WebGL2RenderingContext;
  return [gl.getParameter(gl.MAX_ARRAY_TEXTURE_LAYERS), gl.getParameter(gl.MAX_TEXTURE_SIZE)];
}

/** It needs a renderer that has been initialised. */
export class WebGPUMapPainter extends MapPainter<MapArray> {
  readonly mostLayers: number;
  readonly largestSize: number;
  readonly #renderer: BorrowedRenderer;
  readonly #depthPass: DepthPass;
  readonly #edgePass: EdgePass;

  constructor(renderer: BorrowedRenderer) {
    super();
    [this.mostLayers, this.largestSize] = limitsOf(renderer);
    this.#renderer = renderer;
    this.#depthPass = new DepthPass(renderer);
    this.#edgePass = new EdgePass(renderer);
  }

  borrowRenderer(): void {
    this.#renderer.borrow();
  }

  end(): void {
    this.#renderer.giveBack();
  }

  createArray(layout: MapLayout): MapArray {
    return new MapArray(this.#renderer, layout);
  }

  protected drawDepths(work: DepthWork): void {
    this.#depthPass.draw(this.job, work);
  }

  protected drawEdges(): void {
    this.#edgePass.draw(this.job);
  }

  dispose(): void {
    this.#depthPass.dispose();
    this.#edgePass.dispose();
  }
}
