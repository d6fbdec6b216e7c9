import { Color, FloatType, HalfFloatType, NearestFilter, Vector4, WebGLRenderTarget } from 'three';
import type { Scene, Texture, WebGLRenderer } from 'three';
import { GpuScene } from './gpu-scene.ts';
import { featuresOf } from './material-records.ts';
import { Sketch } from './sketch.ts';
import { Slicer, waitUntil } from './slices.ts';
import { cameraRays, contentsOf, materialsOf, tracingSpace, type TracedCamera } from './snapshot.ts';
import { blockCountOf, TracePass } from './trace-pass.ts';

export interface TraceSettings {
  readonly view: 'lit' | 'visibility';
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** Each sends one ray from the camera through every pixel, and about a hundred on to each light. */
  readonly passes: number;
  /** The most reflections along one ray. */
  readonly depth: number;
  /** What a ray that hits nothing sees. Where the scene has no background of its own, only mirrors show it. */
  readonly background: string;
}

export interface TraceControl {
  readonly signal?: AbortSignal;
  /** Each slice waits for it. */
  readonly turn?: () => Promise<void>;
  /** Hears of the share that is done, after each slice. */
  readonly onProgress?: (fraction: number) => void;
  /** Asks for a coarse picture first if there are mirrors, which no filter shows. Called once the texture holds it. */
  readonly onSketch?: () => void;
  /** Called after each pass. From the first on, the texture holds a whole picture. */
  readonly onPass?: () => void;
}

/** Where in its pixel a pass looks, from the centre: a Hammersley set. */
function offsetInPixel(pass: number, passes: number): [number, number] {
  let mirrored = 0;
  for (let rest = pass, worth = 0.5; rest > 0; rest >>= 1, worth /= 2) mirrored += (rest & 1) * worth;
  return [(pass + 0.5) / passes - 0.5, mirrored + 0.5 / passes - 0.5];
}

/** Traces a scene of lit materials on the GPU, in short slices between which the page and the renderer are free. */
export class RayTracer {
  readonly #renderer: WebGLRenderer;
  readonly #scene: GpuScene;
  readonly #target: WebGLRenderTarget;
  readonly #pass: TracePass;
  readonly #sketch = new Sketch();
  #running: AbortController | undefined;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;
    this.#scene = new GpuScene(renderer);
    const type = renderer.extensions.has('EXT_float_blend') ? FloatType : HalfFloatType;
    const sampling = { minFilter: NearestFilter, magFilter: NearestFilter };
    this.#target = new WebGLRenderTarget(1, 1, { type, depthBuffer: false, ...sampling });
    this.#pass = new TracePass(renderer);
  }

  /** The mean of the passes so far. */
  get texture(): Texture {
    return this.#target.texture;
  }

  /** The scene and the camera are read at once, and may then change. An earlier call that is still running rejects. */
  async trace(scene: Scene, camera: TracedCamera, settings: TraceSettings, control: TraceControl = {}): Promise<void> {
    this.#running?.abort();
    this.#running = new AbortController();
    const signal = AbortSignal.any([this.#running.signal, control.signal ?? []].flat());
    const { passes, view } = settings;
    const lens = camera.clone();
    const hasMirrors = await this.#prepare(scene, camera, settings, signal);
    const slicer = new Slicer(this.#renderer.getContext() as WebGL2RenderingContext, signal);
    const drawPass = async (target: WebGLRenderTarget, pass: number, onSlice?: (share: number) => void) => {
      const { width, height } = target;
      const pixelOffset = view === 'lit' ? offsetInPixel(pass, passes) : [0, 0];
      this.#pass.set({ ...cameraRays(lens, width, height), pictureSize: [width, height], pass, pixelOffset });
      const blockCount = blockCountOf(target);
      for (let done = 0; done < blockCount;) {
        await control.turn?.();
        signal.throwIfAborted();
        done += await slicer.run(blockCount - done, (count) => this.#pass.draw(target, pass, done, count));
        onSlice?.(done / blockCount);
        signal.throwIfAborted();
      }
    };
    if (hasMirrors && control.onSketch) {
      await drawPass(this.#sketch.fit(settings.width, settings.height).target, 0);
      this.#pass.paint(this.#target, this.#sketch.enlarged);
      control.onSketch();
    }
    for (let pass = 0; pass < passes; pass++) {
      await drawPass(this.#target, pass, (share) => control.onProgress?.((pass + share) / passes));
      control.onPass?.();
    }
  }

  /** Stops, and frees the GPU's memory. The tracer takes it again if it is used again. */
  readonly dispose = (): void => {
    this.#running?.abort();
    this.#renderer.domElement.removeEventListener('webglcontextlost', this.dispose);
    for (const part of [this.#scene, this.#target, this.#sketch, this.#pass]) part.dispose();
  };

  /** True if the picture has reflections. */
  async #prepare(scene: Scene, camera: TracedCamera, settings: TraceSettings, signal: AbortSignal): Promise<boolean> {
    const { view, width, height, passes, depth } = settings;
    const { extensions, domElement } = this.#renderer;
    if (!extensions.has('EXT_color_buffer_float') && !extensions.has('EXT_color_buffer_half_float')) {
      throw new Error('this graphics device cannot draw to floating-point textures');
    }
    domElement.addEventListener('webglcontextlost', this.dispose);
    const isLit = view === 'lit';
    const contents = contentsOf(scene);
    const features = new Set(contents.meshes.flatMap(materialsOf).flatMap(featuresOf));
    if (!isLit || depth === 0) features.delete('REFLECTS');
    if (!isLit) features.add('VISIBILITY_VIEW');
    const { r, g, b } = new Color(isLit ? settings.background : 0);
    this.#pass.set({
      background: new Vector4(r, g, b, scene.background ? 1 : 0),
      ambientColor: contents.ambient,
      reflectionDepth: depth,
      passes,
    });
    const sceneUniforms = await this.#scene.load(contents, tracingSpace(camera), signal);
    signal.throwIfAborted();
    this.#target.setSize(width, height);
    this.#pass.set(sceneUniforms);
    this.#pass.begin(this.#target, features);
    await waitUntil(() => this.#pass.isReady, signal);
    return features.has('REFLECTS');
  }
}
