import { FloatType, HalfFloatType, LinearFilter, RGFormat } from 'three';
import { WebGLArrayRenderTarget, WebGLRenderTarget, type RenderTargetOptions, type WebGLRenderer } from 'three';
import type { ExternalTexture } from 'three';
import { EDGE_TILES } from '../../constants.ts';
import type { MapLayout, MapTextures } from '../../maps/map-job.ts';
import { adoptFramebuffer } from '../three-internals.ts';
import { createArrayTexture, isFramebufferComplete } from './array-texture.ts';

/** Whole floats where the device has them: a software renderer is slow to unpack halves. */
export function edgeFormat({ extensions }: WebGLRenderer): RenderTargetOptions {
  const hasFloats = extensions.has('EXT_color_buffer_float') && extensions.has('OES_texture_float_linear');
  return { format: RGFormat, type: hasFloats ? FloatType : HalfFloatType, depthBuffer: false };
}

export class MapArray implements MapTextures {
  readonly size: number;
  readonly layers: number;
  readonly hasFarSides: boolean;
  readonly depths: ExternalTexture;
  readonly depthTarget: WebGLRenderTarget;
  readonly edges: WebGLArrayRenderTarget;
  readonly firstTintLayer: number;
  readonly tints: ExternalTexture | null;
  readonly isAllocated: boolean;
  readonly #renderer: WebGLRenderer;
  readonly #gl: WebGL2RenderingContext;
  readonly #framebuffer: WebGLFramebuffer;
  readonly #tintFramebuffer: WebGLFramebuffer;
  readonly #tintTarget: WebGLRenderTarget;
  readonly #copyFramebuffer: WebGLFramebuffer;
  /** By layer: the depths of its still casters, once something has moved over them. */
  readonly #copies: (WebGLRenderbuffer | undefined)[] = [];

  /** Leaves `depthTarget` as the renderer's target. */
  constructor(renderer: WebGLRenderer, { size, layers, hasFarSides, firstTintLayer }: MapLayout) {
    const gl = renderer.getContext() as WebGL2RenderingContext;
    this.#renderer = renderer;
    this.#gl = gl;
    this.size = size;
    this.layers = layers;
    this.hasFarSides = hasFarSides;

    this.firstTintLayer = firstTintLayer;
    this.depths = createArrayTexture(renderer, gl.DEPTH_COMPONENT32F, [size, size, hasFarSides ? 2 * layers : layers]);
    this.tints =
      firstTintLayer < layers ? createArrayTexture(renderer, gl.RGBA8, [size, size, layers - firstTintLayer]) : null;
    this.#tintFramebuffer = gl.createFramebuffer();
    this.#tintTarget = new WebGLRenderTarget(size, size);
    adoptFramebuffer(renderer, this.#tintTarget, this.#tintFramebuffer);
    this.#framebuffer = gl.createFramebuffer();
    this.#copyFramebuffer = gl.createFramebuffer();
    this.depthTarget = new WebGLRenderTarget(size, size);
    adoptFramebuffer(renderer, this.depthTarget, this.#framebuffer);
    this.selectLayer(0);
    this.isAllocated = isFramebufferComplete(gl);

    this.edges = new WebGLArrayRenderTarget(EDGE_TILES, EDGE_TILES, layers, {
      ...edgeFormat(renderer),
      magFilter: LinearFilter,
    });
  }

  /** Makes `depthTarget` the renderer's target, and has it draw into this layer. */
  selectLayer(layer: number): void {
    const gl = this.#gl;
    this.#renderer.setRenderTarget(this.depthTarget);
    gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, this.depths.sourceTexture, 0, layer);
  }

  /** Likewise for the colours of a layer. Returns their target. */
  selectTintLayer(layer: number): WebGLRenderTarget {
    const gl = this.#gl;
    this.#renderer.setRenderTarget(this.#tintTarget);
    gl.framebufferTextureLayer(
      gl.FRAMEBUFFER,
      gl.COLOR_ATTACHMENT0,
      this.tints!.sourceTexture,
      0,
      layer - this.firstTintLayer,
    );
    return this.#tintTarget;
  }

  /** Keeps a copy of the selected layer. False if there is no memory for one. */
  save(layer: number): boolean {
    const gl = this.#gl;
    const isNew = !this.#copies[layer];
    if (isNew) {
      gl.bindRenderbuffer(gl.RENDERBUFFER, (this.#copies[layer] = gl.createRenderbuffer()));
      gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT32F, this.size, this.size);
      gl.bindRenderbuffer(gl.RENDERBUFFER, null);
    }
    return this.#blit(layer, gl.DRAW_FRAMEBUFFER, isNew);
  }

  /** Puts the copy back into the selected layer. */
  restore(layer: number): void {
    this.#blit(layer, this.#gl.READ_FRAMEBUFFER, false);
  }

  dispose(): void {
    const gl = this.#gl;
    gl.deleteFramebuffer(this.#framebuffer);
    gl.deleteFramebuffer(this.#copyFramebuffer);
    gl.deleteFramebuffer(this.#tintFramebuffer);
    if (this.tints) gl.deleteTexture(this.tints.sourceTexture);
    gl.deleteTexture(this.depths.sourceTexture);
    this.#copies.forEach((copy) => gl.deleteRenderbuffer(copy!));
    this.edges.dispose();
  }

  /** `side` says whether the copy is read or drawn. three's record of the bound framebuffer holds again afterwards. */
  #blit(layer: number, side: GLenum, isChecked: boolean): boolean {
    const gl = this.#gl;
    const { size } = this;
    gl.bindFramebuffer(side, this.#copyFramebuffer);
    gl.framebufferRenderbuffer(side, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, this.#copies[layer]!);
    const isComplete = !isChecked || gl.checkFramebufferStatus(side) === gl.FRAMEBUFFER_COMPLETE;
    if (isComplete) gl.blitFramebuffer(0, 0, size, size, 0, 0, size, size, gl.DEPTH_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(side, this.#framebuffer);
    if (!isComplete) {
      gl.deleteRenderbuffer(this.#copies[layer]!);
      delete this.#copies[layer];
    }
    return isComplete;
  }
}
