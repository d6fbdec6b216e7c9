import {
  DataTexture,
  DataUtils,
  FloatType,
  RGBAFormat,
  WebGLRenderTarget,
  type Matrix4,
  type WebGLRenderer,
} from 'three';
import { assertFloatTargets, BlockPass, meanOptions } from '../raytrace/block-pass.ts';
import { GpuScene } from '../raytrace/gpu-scene.ts';
import { PhysicalTables } from '../raytrace/physical-model.ts';
import { Slicer, waitUntil } from '../raytrace/slices.ts';
import { bounceFeatures, PATH_TRACING } from '../raytrace/trace-shader.ts';
import type { SceneDescription } from '../render/scene-description.ts';
import type { SampleImage } from './bake-worker.ts';
import type { NoisyLight } from './finish/denoise.ts';
import texelMain from './texel.frag.glsl?raw';

/** Traces the light at a bake's samples on the GPU, one kind at a time, and keeps the mean of that kind's estimates. */
export class TexelTracer {
  readonly #renderer: WebGLRenderer;
  readonly #signal: AbortSignal;
  readonly #scene: GpuScene;
  readonly #tables: PhysicalTables;
  readonly #pass: BlockPass;
  readonly #means: WebGLRenderTarget;
  readonly #samples: Record<string, DataTexture>;
  #slicer!: Slicer;
  #features: readonly string[] = [];
  /** Of the estimates since `begin`: at the samples that are still traced, and at those that were retired. */
  #count = 0;
  readonly #retiredCounts: Uint16Array;

  constructor(renderer: WebGLRenderer, { width, samples }: SampleImage, signal: AbortSignal) {
    assertFloatTargets(renderer);
    const height = samples.positions.length / (4 * width);
    if (height > renderer.capabilities.maxTextureSize)
      throw new Error('its atlas is too large for this graphics device');
    this.#renderer = renderer;
    this.#signal = signal;
    this.#retiredCounts = new Uint16Array(width * height);
    this.#scene = new GpuScene(renderer);
    this.#tables = new PhysicalTables(renderer);
    this.#pass = new BlockPass(renderer, 'Baker', `${PATH_TRACING}\n${texelMain}`);
    this.#means = new WebGLRenderTarget(width, height, { ...meanOptions(renderer), count: 2 });
    const toTexture = (data: Float32Array) =>
      Object.assign(new DataTexture(data, width, height, RGBAFormat, FloatType), { needsUpdate: true });
    this.#samples = Object.fromEntries(Object.entries(samples).map(([name, data]) => [name, toTexture(data)]));
  }

  async load(scene: SceneDescription, fromWorld: Matrix4): Promise<void> {
    this.#features = [...bounceFeatures(scene, 0)];
    const tables = this.#features.includes('HAS_PHYSICAL') && (await this.#tables.load(scene));
    this.#pass.setUniforms({
      ...(await this.#scene.load(scene, fromWorld, this.#signal)),
      ...tables,
      ...this.#samples,
    });
  }

  async begin(kind: 'LAMP' | 'SKY' | 'BOUNCES', uniforms: Record<string, number>): Promise<void> {
    this.#count = 0;
    this.#slicer = new Slicer(this.#renderer, this.#signal);
    this.#pass.setUniforms({ pass: 0, pathIndex: 0, ...uniforms });
    this.#pass.begin(this.#means, [...this.#features, `BAKES_${kind}`]);
    await waitUntil(() => this.#pass.isReady, this.#signal);
  }

  /** Adds this many estimates at every sample. */
  async add(estimates: number, onProgress: (fraction: number) => void): Promise<void> {
    for (let done = 0; done < estimates; done++) {
      this.#pass.setUniforms({ pass: this.#count, pathIndex: this.#count });
      await this.#slicer.cover(this.#pass, this.#means, 1 / ++this.#count, (fraction) =>
        onProgress((done + fraction) / estimates),
      );
    }
  }

  /** Traces no more at the samples that are marked, for any kind of light. They keep their means. */
  retire(marks: Uint8Array): void {
    const { normals } = this.#samples;
    marks.forEach((isMarked, sample) => {
      if (!isMarked) return;
      this.#retiredCounts[sample] ||= this.#count;
      normals.image.data!.fill(0, 4 * sample, 4 * sample + 3);
    });
    normals.needsUpdate = true;
  }

  readNoisy(): NoisyLight {
    return { means: this.read('light'), counts: this.#retiredCounts.map((count) => count || this.#count) };
  }

  /** Four numbers for each sample, as `texel.frag.glsl` describes. */
  read(output: 'light' | 'visibility'): Float32Array {
    const { width, height, texture } = this.#means;
    const values = new (texture.type === FloatType ? Float32Array : Uint16Array)(4 * width * height);
    this.#renderer.readRenderTargetPixels(
      this.#means,
      0,
      0,
      width,
      height,
      values,
      undefined,
      output === 'light' ? 0 : 1,
    );
    return values instanceof Float32Array ? values : Float32Array.from(values, DataUtils.fromHalfFloat);
  }

  dispose(): void {
    for (const part of [this.#scene, this.#tables, this.#pass, this.#means, ...Object.values(this.#samples)])
      part.dispose();
  }
}
