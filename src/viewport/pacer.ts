import type { WebGLRenderer } from 'three';
import type { SceneState, SceneStore } from '../state/store.ts';
import type { Pacer } from './SceneView.tsx';

/** Frames come on the display's beat, a little early or late. Without slack a cap of 30 would give 20 at 60 Hz. */
const SLACK_MS = 2;

/** While the scene plays, a report for each frame would flicker past reading. */
const PLAYING_REPORT_MS = 1000;

const pixel = new Uint8Array(4);

/** `finish()` need not wait in a browser, but reading a pixel must. */
function waitForGpu(renderer: WebGLRenderer): void {
  const gl = renderer.getContext();
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
}

/** What the shaders of every surface depend on. */
const recipeOf = ({ document: { shadows, lights }, view }: SceneState): string =>
  String([view.mode, shadows.algorithm, lights.map(({ type, visible }) => visible && type)]);

/** Holds frames to the store's cap, and reports how long each one took. A frame that is held back comes later. */
export function createPacer(store: SceneStore): Pacer {
  let lastStart = -Infinity;
  let lastReport = -Infinity;
  let lastState = store.getState();
  return (draw, state) => {
    const { gl, invalidate } = state;
    const before = lastState;
    lastState = store.getState();
    // A new shader stalls the page, so the control that asked for it gets a frame to show its answer first.
    if (lastState !== before && recipeOf(lastState) !== recipeOf(before)) return invalidate();
    const cap = store.getState().view.frameRateCap;
    const start = performance.now();
    if (cap > 0 && start - lastStart < 1000 / cap - SLACK_MS) return invalidate();
    lastStart = start;
    draw(state);
    waitForGpu(gl);
    if (store.clock.playing && start - lastReport < PLAYING_REPORT_MS) return;
    lastReport = start;
    const { maxTextureSize, maxCubemapSize } = gl.capabilities;
    store.reportStats({ frameMs: performance.now() - start, maxMapSize: Math.min(maxTextureSize, maxCubemapSize) });
  };
}
