import type { Stage } from '../render/stage.ts';
import type { Edit } from '../scene/edits/update.ts';
import type { SceneDocument } from '../scene/schema.ts';
import type { AssetStore } from '../storage/assets.ts';
import { measureSubject, type Subject } from './fit/subject.ts';
import { encodePng } from './png.ts';
import type { RenderRequest } from './protocol.ts';
import { StillRenderer, type Still } from './still-renderer.tsx';

/** Takes pictures of one moment of a scene in turn, so that previews and the export share shaders and one framing. */
export class Photographer {
  readonly #document: SceneDocument;
  readonly #assets: AssetStore;
  readonly #time: number;
  #renderer: StillRenderer | undefined;
  #subject: Subject | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(document: SceneDocument, assets: AssetStore, time: number) {
    this.#document = document;
    this.#assets = assets;
    this.#time = time;
  }

  /** A PNG file. `change` edits the scene for this picture alone. */
  take(shot: Omit<Still, 'time'> & Pick<RenderRequest, 'fit'>, change?: Edit): Promise<Blob> {
    const [document, assets] = [this.#document, this.#assets];
    const still = { ...shot, time: this.#time };
    return this.#withRenderer(shot, async (renderer) => {
      const subject = shot.fit
        ? (this.#subject ??= await measureSubject(renderer, document, assets, still))
        : undefined;
      return renderer.render(change?.(document) ?? document, assets, still, subject);
    });
  }

  /** A PNG file of what `draw` makes of the mounted scene, as bands of pixels. */
  takeWith(shot: Omit<Still, 'time'>, change: Edit, draw: (stage: Stage) => AsyncIterator<Uint8Array>): Promise<Blob> {
    return this.#withRenderer(shot, async (renderer) => {
      const stage = await renderer.mount(change(this.#document), this.#assets, { ...shot, time: this.#time });
      return encodePng(shot.width, shot.height, draw(stage));
    });
  }

  /** Gives the WebGL context back after the last picture. Another picture takes a new one. */
  dispose(): void {
    void this.#inTurn(async () => this.#release());
  }

  #withRenderer({ signal }: Pick<Still, 'signal'>, work: (renderer: StillRenderer) => Promise<Blob>): Promise<Blob> {
    return this.#inTurn(async () => {
      signal?.throwIfAborted();
      return work((this.#renderer ??= new StillRenderer())).catch((error) => {
        // It may have lost its WebGL context.
        if (!signal?.aborted) this.#release();
        throw error;
      });
    });
  }

  #release(): void {
    this.#renderer?.dispose();
    this.#renderer = undefined;
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }
}
