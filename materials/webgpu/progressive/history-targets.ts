import { FloatType, HalfFloatType, NearestFilter, RenderTarget, type Renderer, type Texture } from 'three/webgpu';
import { MOST_HISTORY_TEXELS, type HistoryTextures } from '../../progressive/history-painter.ts';

export class HistoryTargets implements HistoryTextures {
  readonly width: number;
  readonly height: number;
  readonly layers: number;
  readonly target: RenderTarget;
  readonly sums: Texture | null = null;
  #surfaces: RenderTarget | null = null;

  constructor(renderer: Renderer, width: number, height: number, layers: number) {
    this.width = width;
    this.height = height;
    this.layers = layers;
    this.target = new RenderTarget(width, height, { depth: layers, type: HalfFloatType, depthBuffer: false });
    if (width * height * layers > MOST_HISTORY_TEXELS) return;
    renderer.initRenderTarget(this.target);
    this.sums = this.target.texture;
  }

  get surfaces(): RenderTarget {
    const sampling = { type: FloatType, minFilter: NearestFilter, magFilter: NearestFilter };
    return (this.#surfaces ??= new RenderTarget(this.width, this.height, sampling));
  }

  releaseSurfaces(): void {
    this.#surfaces?.dispose();
    this.#surfaces = null;
  }

  dispose(): void {
    this.releaseSurfaces();
    this.target.dispose();
  }
}
