import { HalfFloatType, WebGLRenderTarget, type Texture, type WebGLRenderer } from 'three';
import type { ViewCamera } from '../render/camera.ts';
import { type SceneDescription } from '../render/scene-description.ts';
import outputStep from '../render/shaders/output.glsl?raw';
import { TONE_MAPPING_CHUNK, toneDefines } from '../render/tone-mapping.ts';
import { assertFloatTargets, blockCountOf, BlockPass, meanOptions, UNFILTERED } from './block-pass.ts';
import { BouncePass } from './bounce-pass.ts';
import { cameraRays, worldToTracing } from './camera-rays.ts';
import { GpuScene } from './gpu-scene.ts';
import { PhysicalTables } from './physical-model.ts';
import resolve from './shader/resolve.frag.glsl?raw';
import { Slicer, waitUntil } from './slices.ts';
import { bounceFeatures, TRACE_SHADER, traceFeatures } from './trace-shader.ts';

export interface TraceSettings {
  readonly view: 'lit' | 'visibility';
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** Each sends one ray from the camera through every pixel, and about a hundred on to each light or beam of sky. */
  readonly passes: number;
  /** The most reflections along one ray. */
  readonly reflectionDepth: number;
  /** How often light goes on from one matte surface to another. */
  readonly bounces: number;
}

export interface TraceControl {
  readonly signal?: AbortSignal;
  /** Each slice waits for it. */
  readonly beforeSlice?: () => Promise<void>;
  /** Hears of the fraction that is done, after each slice. */
  readonly onProgress?: (fraction: number) => void;
  /** Asks for a coarse picture first if there are mirrors, which no filter shows. Called once the texture holds it. */
  readonly onSketch?: () => void;
  /** Called after each pass. From the first on, the texture holds a whole picture. */
  readonly onPass?: () => void;
}

/** A sketch has one pixel for this many along each side. Coarser is sooner: 3 takes a ninth of a pass. */
const SKETCH_COARSENESS = 3;

/** About how much of a pass with bounces goes to the direct light. */
const DIRECT_FRACTION = 0.15;

/** Where in its pixel a pass looks, from the centre: a Hammersley set. */
function offsetInPixel(pass: number, passes: number): [number, number] {
  let radicalInverse = 0;
  for (let rest = pass, digit = 0.5; rest > 0; rest >>= 1, digit /= 2) radicalInverse += (rest & 1) * digit;
  return [(pass + 0.5) / passes - 0.5, radicalInverse + 0.5 / passes - 0.5];
}

/** Traces a scene on the GPU, in short slices between which the page and the renderer are free. */
export class RayTracer {
  readonly #renderer: WebGLRenderer;
  readonly #scene: GpuScene;
  readonly #tables: PhysicalTables;
  readonly #trace: BlockPass;
  readonly #resolve: BlockPass;
  readonly #bounces: BouncePass;
  /** The mean of the passes so far, in linear light. */
  readonly #mean: WebGLRenderTarget;
  /** As `#mean`, but small, and filtered so that it can be enlarged. */
  readonly #sketch = new WebGLRenderTarget(1, 1, { type: HalfFloatType, depthBuffer: false });
  /** Either of those, after the output step. */
  readonly #picture = new WebGLRenderTarget(1, 1, UNFILTERED);
  #running: AbortController | undefined;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;
    this.#scene = new GpuScene(renderer);
    this.#tables = new PhysicalTables(renderer);
    this.#trace = new BlockPass(renderer, 'RayTracer', TRACE_SHADER);
    this.#resolve = new BlockPass(renderer, 'RayTracerResolve', [TONE_MAPPING_CHUNK, outputStep, resolve].join('\n'));
    this.#bounces = new BouncePass(renderer, meanOptions(renderer));
    this.#mean = new WebGLRenderTarget(1, 1, meanOptions(renderer));
  }

  /** The picture so far, as a canvas would hold it. */
  get texture(): Texture {
    return this.#picture.texture;
  }

  /** The scene and the camera are read at once, and may then change. An earlier call that is still running rejects. */
  async trace(
    scene: SceneDescription,
    camera: ViewCamera,
    settings: TraceSettings,
    control: TraceControl = {},
  ): Promise<void> {
    this.#running?.abort();
    this.#running = new AbortController();
    const signal = AbortSignal.any([this.#running.signal, control.signal ?? []].flat());
    const { view, width, height, passes, bounces } = settings;
    const heldCamera = camera.clone();
    const features = await this.#prepare(scene, camera, settings, signal);
    const slicer = new Slicer(this.#renderer, signal, control.beforeSlice);
    const raysOf = (target: WebGLRenderTarget, pass: number) => {
      const pixelOffset = view === 'lit' ? offsetInPixel(pass, passes) : [0, 0];
      return { ...cameraRays(heldCamera, target.width, target.height), pass, pixelOffset };
    };

    if (features.has('HAS_MIRRORS') && control.onSketch) {
      this.#sketch.setSize(Math.ceil(width / SKETCH_COARSENESS), Math.ceil(height / SKETCH_COARSENESS));
      this.#trace.begin(this.#sketch, features);
      this.#trace.setUniforms(raysOf(this.#sketch, 0));
      await slicer.cover(this.#trace, this.#sketch);
      this.#resolveBlocks(this.#sketch, 0, blockCountOf(this.#picture));
      control.onSketch();
    }
    const resolve = (firstBlock: number, count: number) => this.#resolveBlocks(this.#mean, firstBlock, count);
    const direct = bounces > 0 ? DIRECT_FRACTION : 1;
    for (let pass = 0; pass < passes; pass++) {
      const report = (fraction: number) => control.onProgress?.((pass + fraction) / passes);
      const rays = raysOf(this.#mean, pass);
      this.#trace.setUniforms(rays);
      await slicer.cover(this.#trace, this.#mean, 1 / (pass + 1), (fraction) => report(direct * fraction), resolve);
      if (bounces > 0) {
        if (pass === 0) control.onPass?.();
        await this.#bounces.addPass(rays, slicer, (fraction) => report(direct + (1 - direct) * fraction));
        if (control.onPass || pass === passes - 1) await this.#bounces.denoise(slicer);
        resolve(0, blockCountOf(this.#picture));
      }
      control.onPass?.();
    }
  }

  /** Stops, and frees the GPU's memory. The tracer takes it again if it is used again. */
  readonly dispose = (): void => {
    this.#running?.abort();
    this.#renderer.domElement.removeEventListener('webglcontextlost', this.dispose);
    for (const part of [this.#scene, this.#tables, this.#trace, this.#resolve, this.#bounces]) part.dispose();
    for (const target of [this.#mean, this.#sketch, this.#picture]) target.dispose();
  };

  #resolveBlocks({ texture }: WebGLRenderTarget, firstBlock: number, count: number): void {
    this.#resolve.setUniforms({ linearPicture: texture });
    this.#resolve.draw(this.#picture, firstBlock, count);
  }

  /** Loads the scene and compiles the shaders. Returns the defines that they have. */
  async #prepare(
    scene: SceneDescription,
    camera: ViewCamera,
    { view, width, height, passes, reflectionDepth, bounces }: TraceSettings,
    signal: AbortSignal,
  ): Promise<ReadonlySet<string>> {
    assertFloatTargets(this.#renderer);
    this.#renderer.domElement.addEventListener('webglcontextlost', this.dispose);
    const viewFeatures = view === 'visibility' ? ['VISIBILITY_VIEW'] : [];
    const features = new Set([...traceFeatures(scene, reflectionDepth), ...viewFeatures]);
    const ofPaths = bounces > 0 ? bounceFeatures(scene, reflectionDepth) : undefined;
    const { toneCurve } = scene;
    // Under a tone curve the background joins the picture after the output step, and else before it.
    const [earlyAlpha, lateAlpha] =
      toneCurve && !scene.showsEnvironment ? [0, scene.backgroundAlpha] : [scene.backgroundAlpha, 0];
    const [sceneUniforms, tables] = await Promise.all([
      this.#scene.load({ ...scene, backgroundAlpha: earlyAlpha }, worldToTracing(camera), signal),
      (ofPaths ?? features).has('HAS_PHYSICAL') ? this.#tables.load(scene) : undefined,
    ]);
    signal.throwIfAborted();
    const uniforms = { ...sceneUniforms, ...tables, reflectionDepth, passes, bounces };
    this.#trace.setUniforms({ ...uniforms, clipsLayers: !toneCurve, isTransparent: scene.backgroundAlpha === 0 });
    this.#bounces.paths.setUniforms(uniforms);
    this.#resolve.setUniforms({
      bouncedLight: this.#bounces.texture,
      background: [...scene.background, lateAlpha],
      toneMappingExposure: toneCurve?.exposure ?? 1,
    });
    for (const target of [this.#mean, this.#picture]) target.setSize(width, height);
    this.#trace.begin(this.#mean, features);
    this.#resolve.begin(this.#picture, [
      ...viewFeatures,
      ...toneDefines(toneCurve),
      ...(ofPaths ? ['HAS_BOUNCES'] : []),
    ]);
    if (ofPaths) this.#bounces.begin(width, height, ofPaths);
    else this.#bounces.dispose();
    await waitUntil(() => this.#trace.isReady && this.#resolve.isReady && this.#bounces.isReady, signal);
    return features;
  }
}
