import type { WebGLRenderer, WebGLRenderTarget } from 'three';
import { blockCountOf, type BlockPass } from './block-pass.ts';

/** How long a slice should keep the GPU. Longer wastes less on waiting; the page cannot paint meanwhile. */
const SLICE_MS = 60;
/** A hidden page paints nothing, and its timers fire only once a second, so its slices are this much longer. */
const HIDDEN_STRETCH = 10;
/** Slices start small and grow by at most this factor, so that a slow device never gets a long one. */
const FASTEST_GROWTH = 3;
const FIRST_SLICE_BLOCKS = 2;

/** Lets the page run until `isDone`, and at least once. */
export async function waitUntil(isDone: () => boolean, signal: AbortSignal): Promise<void> {
  do {
    await new Promise((resolve) => setTimeout(resolve, 1));
    signal.throwIfAborted();
  } while (!isDone());
}

/** Sizes each slice of work by the time that the last one took, and waits for the GPU without blocking the page. */
export class Slicer {
  readonly #blocks = new Map<BlockPass, number>();
  readonly #gl: WebGL2RenderingContext;
  readonly #signal: AbortSignal;
  readonly #beforeSlice: (() => Promise<void>) | undefined;

  /** Each slice waits for `beforeSlice`. */
  constructor(renderer: WebGLRenderer, signal: AbortSignal, beforeSlice?: () => Promise<void>) {
    this.#gl = renderer.getContext() as WebGL2RenderingContext;
    this.#signal = signal;
    this.#beforeSlice = beforeSlice;
  }

  /** Draws a pass over all of a target. `alsoDraw` is told of each slice's blocks, and counts towards its time. */
  async cover(
    pass: BlockPass,
    target: WebGLRenderTarget,
    weight = 1,
    onProgress?: (fraction: number) => void,
    alsoDraw?: (firstBlock: number, count: number) => void,
  ): Promise<void> {
    const blockCount = blockCountOf(target);
    for (let done = 0; done < blockCount;) {
      await this.#beforeSlice?.();
      this.#signal.throwIfAborted();
      done += await this.#run(pass, blockCount - done, (count) => {
        pass.draw(target, done, count, weight);
        alsoDraw?.(done, count);
      });
      onProgress?.(done / blockCount);
      this.#signal.throwIfAborted();
    }
  }

  /** Has `draw` draw a slice of the blocks that are left, and returns how many that was. */
  async #run(pass: BlockPass, blocksLeft: number, draw: (count: number) => void): Promise<number> {
    const gl = this.#gl;
    const blocks = this.#blocks.get(pass) ?? FIRST_SLICE_BLOCKS;
    const count = Math.min(blocks * (document.hidden ? HIDDEN_STRETCH : 1), blocksLeft);
    const start = performance.now();
    draw(count);
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)!;
    gl.flush();
    const isDone = () => gl.isContextLost() || gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.SIGNALED;
    await waitUntil(isDone, this.#signal).finally(() => gl.deleteSync(fence));
    if (gl.isContextLost()) throw new Error('the graphics device gave up');
    if (document.hidden) return count;
    const fitting = Math.ceil((count * SLICE_MS) / (performance.now() - start));
    // The short slice that ends a pass is mostly waiting, and says little.
    if (count === blocks) this.#blocks.set(pass, Math.min(fitting, FASTEST_GROWTH * count));
    return count;
  }
}
