import type { SceneDocument } from '../scene/schema.ts';

export interface Frame {
  /** It must keep its picture from one frame to the next. */
  readonly canvas: HTMLCanvasElement;
  readonly document: SceneDocument;
}

const THUMBNAIL = { width: 160, height: 100 };

/** What the view drew last, if that was the plain lit picture. It is apart from the state, since it changes each frame. */
export class LastFrame {
  readonly #listeners = new Set<() => void>();
  #frame: Frame | undefined;

  get document(): SceneDocument | undefined {
    return this.#frame?.document;
  }

  note(frame: Frame | undefined): void {
    this.#frame = frame;
    for (const listener of this.#listeners) listener();
  }

  subscribe(listener: () => void): void {
    this.#listeners.add(listener);
  }

  /** The middle of the picture, as a data URL of a few kB. It draws no frame, but waits for one that is under way. */
  thumbnail(): string | undefined {
    const view = this.#frame?.canvas;
    if (!view?.isConnected || view.width * view.height === 0) return undefined;
    const canvas = Object.assign(document.createElement('canvas'), THUMBNAIL);
    const context = canvas.getContext('2d')!;
    const scale = Math.max(canvas.width / view.width, canvas.height / view.height);
    const [width, height] = [scale * view.width, scale * view.height];
    context.imageSmoothingQuality = 'high';
    context.drawImage(view, (canvas.width - width) / 2, (canvas.height - height) / 2, width, height);
    // A canvas that was resized, or has lost its context, is blank until its next frame.
    const isBlank = context.getImageData(0, 0, 1, 1).data[3] === 0;
    return isBlank ? undefined : canvas.toDataURL('image/jpeg', 0.8);
  }
}
