import { WebGLRenderTarget, type Texture } from 'three';
import { RayTracer, type TraceControl } from './ray-tracer.ts';
import { CopyPass } from '../render/passes/copy-pass.ts';
import type { Shot, Stage } from '../render/stage.ts';

export interface TracedShot extends Shot {
  readonly view: 'lit' | 'visibility';
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** In place of the document's. */
  readonly passes?: number;
}

/** A ray-traced picture of a stage. This module brings the ray tracer with it, so load it on demand. */
export class TracedPicture {
  readonly stage: Stage;
  readonly #tracer: RayTracer;
  readonly #copy = new CopyPass();

  constructor(stage: Stage) {
    this.stage = stage;
    this.#tracer = new RayTracer(stage.renderer);
  }

  /** The values that a canvas would hold: sRGB, multiplied by alpha, or in the visibility view linear grey. */
  get texture(): Texture {
    return this.#tracer.texture;
  }

  /** Traces the stage as it is now, in slices, between which the stage is free to draw. Cancels an earlier call. */
  trace(shot: TracedShot, control?: TraceControl): Promise<void> {
    const { stage } = this;
    const { shadows } = stage.mounted.document;
    const { view, width, height, passes = shadows.passes } = shot;
    const bounces = view === 'lit' ? shadows.bounces : 0;
    const settings = { view, width, height, passes, reflectionDepth: shadows.reflectionDepth, bounces };
    const camera = stage.arrange(shot);
    return this.#tracer.trace(stage.describe(), camera, settings, control);
  }

  /** Fills the renderer's current viewport with the picture. */
  present(): void {
    this.#copy.render(this.stage.renderer, this.texture);
  }

  /** The picture as RGBA bytes, the bottom row first. */
  read(): Uint8Array {
    const { renderer } = this.stage;
    const { width, height } = this.texture;
    const [bytes, previous] = [
      new WebGLRenderTarget(width, height, { depthBuffer: false }),
      renderer.getRenderTarget(),
    ];
    const pixels = new Uint8Array(4 * width * height);
    renderer.setRenderTarget(bytes);
    this.present();
    renderer.setRenderTarget(previous);
    renderer.readRenderTargetPixels(bytes, 0, 0, width, height, pixels);
    bytes.dispose();
    return pixels;
  }

  dispose(): void {
    this.#tracer.dispose();
    this.#copy.dispose();
  }
}
