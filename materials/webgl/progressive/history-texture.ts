import { FloatType, NearestFilter, WebGLRenderTarget, type ExternalTexture, type WebGLRenderer } from 'three';
import { MOST_HISTORY_TEXELS, type HistoryTextures } from '../../progressive/history-painter.ts';
import { createArrayTexture, isFramebufferComplete } from '../maps/array-texture.ts';
import { adoptFramebuffer } from '../three-internals.ts';

const NOTHING = new Float32Array(4);

/** Making one changes the renderer's target. */
export class HistoryTexture implements HistoryTextures {
  readonly width: number;
  readonly height: number;
  readonly layers: number;
  readonly sums: ExternalTexture | null = null;
  #surfaces: WebGLRenderTarget | null = null;
  readonly #renderer: WebGLRenderer;
  readonly #gl: WebGL2RenderingContext;
  readonly #framebuffer: WebGLFramebuffer;
  readonly #target: WebGLRenderTarget;
  /** The lists of one and of three attachments. */
  readonly #drawBuffers: GLenum[][];

  constructor(renderer: WebGLRenderer, width: number, height: number, layers: number) {
    const gl = (this.#gl = renderer.getContext() as WebGL2RenderingContext);
    this.#renderer = renderer;
    this.width = width;
    this.height = height;
    this.layers = layers;
    this.#drawBuffers = [0, 1, 2, 3].map((length) => Array.from({ length }, (_, i) => gl.COLOR_ATTACHMENT0 + i));
    this.#framebuffer = gl.createFramebuffer();
    this.#target = new WebGLRenderTarget(width, height);
    adoptFramebuffer(renderer, this.#target, this.#framebuffer);
    if (width * height * layers > MOST_HISTORY_TEXELS || !renderer.extensions.has('EXT_color_buffer_float')) return;
    this.sums = createArrayTexture(renderer, gl.RGBA16F, [width, height, layers]);
    this.selectLayers(0, 1, false);
    if (isFramebufferComplete(gl)) return;
    gl.deleteTexture(this.sums.sourceTexture);
    this.sums = null;
  }

  get surfaces(): WebGLRenderTarget {
    const sampling = { type: FloatType, minFilter: NearestFilter, magFilter: NearestFilter };
    return (this.#surfaces ??= new WebGLRenderTarget(this.width, this.height, sampling));
  }

  /** Has the renderer draw into `count` layers at once. */
  selectLayers(first: number, count: number, clears: boolean): void {
    const gl = this.#gl;
    this.#renderer.setRenderTarget(this.#target);
    for (let i = 0; i < 3; i++) {
      const texture = i < count ? this.sums!.sourceTexture : null;
      gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + i, texture, 0, i < count ? first + i : 0);
    }
    gl.drawBuffers(this.#drawBuffers[count]);
    this.#renderer.state.buffers.color.setMask(true);
    for (let i = 0; clears && i < count; i++) gl.clearBufferfv(gl.COLOR, i, NOTHING);
  }

  releaseSurfaces(): void {
    this.#surfaces?.dispose();
    this.#surfaces = null;
  }

  dispose(): void {
    this.releaseSurfaces();
    this.#gl.deleteFramebuffer(this.#framebuffer);
    if (this.sums) this.#gl.deleteTexture(this.sums.sourceTexture);
  }
}
