import type { WebGLRenderer } from 'three';
import type { SceneState, SceneStore } from '../../state/store.ts';
import type { Pacer } from '../SceneView.tsx';
import { FrameQueue } from './frame-queue.ts';
import { createFrameTimer } from './frame-timers.ts';
import type { Movement } from './movement.ts';
import { Resolution } from './resolution.ts';

/** Frames come on the display's beat, a little early or late. Without slack a cap of 30 would give 20 at 60 Hz. */
const SLACK_MS = 2;

/** While the scene plays, a report for each frame would flicker past reading. */
const PLAYING_REPORT_MS = 1000;

/** Queueing a second frame raises the frame rate and adds a frame of lag. Slower frames than this are never queued. */
const SLOW_FRAME_MS = 50;

/** What the shaders of every surface depend on. */
const shaderKeyOf = ({ document: { shadows, lights, environment, toneMapping }, view }: SceneState): string =>
  String([
    view.mode,
    shadows.algorithm,
    shadows.translucency,
    !environment,
    toneMapping,
    lights.map(({ type, visible }) => visible && type),
  ]);

/**
 * Holds frames to the store's cap and to what the GPU keeps up with, and reports how long they take. A frame that is
 * held back comes later. Slow frames are drawn with fewer pixels while things move, and are left out while only the
 * shadows converge.
 */
export function createPacer(store: SceneStore, movement: Movement): Pacer {
  let pace: Pacer | undefined;
  return (draw, state, refine) => (pace ??= createRendererPacer(store, movement, state.gl))(draw, state, refine);
}

function createRendererPacer(store: SceneStore, movement: Movement, renderer: WebGLRenderer): Pacer {
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const queue = new FrameQueue(gl);
  const time = createFrameTimer(gl);
  const resolution = new Resolution();
  let lastStart = -Infinity;
  let lastReport = -Infinity;
  let lastState = store.getState();
  let isSlow = false;

  function report(frameMs: number, gpuMs: number, scale: number): void {
    resolution.measure(gpuMs, scale);
    isSlow = frameMs > SLOW_FRAME_MS;
    if (store.clock.playing && performance.now() - lastReport < PLAYING_REPORT_MS) return;
    lastReport = performance.now();
    const { maxTextureSize, maxCubemapSize } = renderer.capabilities;
    store.reportStats({ frameMs, scale, maxMapSize: Math.min(maxTextureSize, maxCubemapSize) });
  }

  return (draw, state, refine) => {
    const before = lastState;
    lastState = store.getState();
    // A new shader stalls the page, so the control that asked for it gets a frame to show its answer first.
    if (lastState !== before && shaderKeyOf(lastState) !== shaderKeyOf(before)) return state.invalidate();
    const cap = lastState.view.frameRateCap;
    const start = performance.now();
    if (cap > 0 && start - lastStart < 1000 / cap - SLACK_MS) return state.invalidate();
    if (queue.countUnfinished() > (isSlow ? 0 : 1)) return state.invalidate();
    const { size, viewport } = state;
    const mayReduce = lastState.view.adaptsResolution && (movement.isUnderWay || store.clock.playing);
    const scale = mayReduce ? resolution.scaleFor(viewport.dpr * Math.max(size.width, size.height)) : 1;
    if (refine && isSlow && renderer.getPixelRatio() === scale * viewport.dpr) {
      // In software the GPU's work takes the processor from a file that is being read, or a bake.
      if (lastState.progress || lastState.gpuJobs > 0) return state.invalidate();
      refine();
      return queue.push();
    }
    lastStart = start;
    // It clears the canvas, so it must come just ahead of a frame.
    if (renderer.getPixelRatio() !== scale * viewport.dpr) renderer.setPixelRatio(scale * viewport.dpr);
    time(
      () => draw(state),
      (frameMs, gpuMs) => report(frameMs, gpuMs, scale),
    );
    queue.push();
  };
}
