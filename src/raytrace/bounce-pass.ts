import { WebGLRenderTarget, type RenderTargetOptions, type Texture, type WebGLRenderer } from 'three';
import math from '../render/shaders/math.glsl?raw';
import { BlockPass } from './block-pass.ts';
import denoise from './shader/denoise.frag.glsl?raw';
import type { Slicer } from './slices.ts';
import { BOUNCE_SHADER } from './trace-shader.ts';

/** Through each pixel or texel. */
export const PATHS_PER_PASS = 16;
/** Between the denoiser's taps at each of its levels, in pixels. */
const STRIDES = [1, 2, 4, 8, 16];

/** Finds a picture's bounced light, and denoises it. The direct light is added to it afterwards. */
export class BouncePass {
  readonly paths: BlockPass;
  readonly #denoise: BlockPass;
  readonly #means: WebGLRenderTarget;
  readonly #levels: readonly WebGLRenderTarget[];
  #pathCount = 0;

  constructor(renderer: WebGLRenderer, sampling: RenderTargetOptions) {
    this.paths = new BlockPass(renderer, 'Bounces', BOUNCE_SHADER);
    this.#denoise = new BlockPass(renderer, 'Denoise', `${math}\n${denoise}`);
    this.#means = new WebGLRenderTarget(1, 1, { ...sampling, count: 3 });
    this.#levels = [0, 1].map(() => new WebGLRenderTarget(1, 1, sampling));
  }

  /** Linear, and multiplied by alpha. Black until `denoise` is done. */
  get texture(): Texture {
    return this.#levels[(STRIDES.length - 1) % 2].texture;
  }

  get isReady(): boolean {
    return this.paths.isReady && this.#denoise.isReady;
  }

  begin(width: number, height: number, features: Iterable<string>): void {
    this.#pathCount = 0;
    for (const target of [this.#means, ...this.#levels]) target.setSize(width, height);
    this.paths.begin(this.#means, features);
    for (const level of this.#levels) this.#denoise.begin(level, []);
  }

  /** `rays` are the uniforms of the camera and the pass. */
  async addPass(rays: Record<string, unknown>, slicer: Slicer, onProgress: (fraction: number) => void): Promise<void> {
    this.#denoise.setUniforms(rays);
    for (let path = 0; path < PATHS_PER_PASS; path++) {
      this.paths.setUniforms({ ...rays, pathIndex: this.#pathCount });
      const weight = 1 / ++this.#pathCount;
      await slicer.cover(this.paths, this.#means, weight, (fraction) => onProgress((path + fraction) / PATHS_PER_PASS));
    }
  }

  async denoise(slicer: Slicer): Promise<void> {
    const [means, albedos, normals] = this.#means.textures;
    for (const [level, stride] of STRIDES.entries()) {
      const source = level === 0 ? means : this.#levels[(level - 1) % 2].texture;
      const isLast = level === STRIDES.length - 1;
      this.#denoise.setUniforms({ source, albedos, normals, stride, isLast, pathCount: this.#pathCount });
      await slicer.cover(this.#denoise, this.#levels[level % 2]);
    }
  }

  dispose(): void {
    for (const part of [this.paths, this.#denoise, this.#means, ...this.#levels]) part.dispose();
  }
}
