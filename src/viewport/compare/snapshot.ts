import { FramebufferTexture, Vector4, type Texture, type WebGLRenderer } from 'three';
import { Watch } from '../watch.ts';
import type { Size } from './layout.ts';

/** three multiplies a viewport by the pixel ratio and rounds down, which without this could lose a pixel. */
const NUDGE = 0.01;

/** Has `paint` draw into a part of the canvas, in its own pixels from the bottom left. */
export function within(renderer: WebGLRenderer, x: number, y: number, size: Size, paint: () => void): void {
  const whole = renderer.getViewport(new Vector4());
  const part = new Vector4(x, y, size.width, size.height);
  renderer.setViewport(part.addScalar(NUDGE).divideScalar(renderer.getPixelRatio()));
  paint();
  renderer.setViewport(whole);
}

export function clearCanvas(renderer: WebGLRenderer): void {
  renderer.setClearColor(0, 0);
  renderer.clear();
}

/**
 * A picture that is drawn again only when it is stale. It is drawn on the canvas and copied off it, since a render
 * target would take other programs, blend in another colour space, and so differ from the single view.
 */
export class Snapshot {
  readonly #watch = new Watch();
  #texture: FramebufferTexture | undefined;

  /** It overwrites the canvas if `subject` or the size is new. */
  of(renderer: WebGLRenderer, size: Size, subject: readonly unknown[], paint: () => void): Texture {
    const { width, height } = size;
    if (this.#texture?.width !== width || this.#texture.height !== height) {
      this.#texture?.dispose();
      this.#texture = new FramebufferTexture(width, height);
    }
    if (this.#watch.isNew(this.#texture, ...subject)) {
      within(renderer, 0, 0, size, paint);
      renderer.copyFramebufferToTexture(this.#texture);
    }
    return this.#texture;
  }

  /** Has the picture drawn again when it is next asked for. */
  expire(): void {
    this.#watch.forget();
  }

  dispose(): void {
    this.#texture?.dispose();
    this.#texture = undefined;
  }
}
