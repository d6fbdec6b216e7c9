import { Vector2, type Texture, type WebGLRenderer } from 'three';
import type { Piece } from './layout.ts';
import pieceShader from './piece.glsl?raw';
import { ScreenQuad } from './screen-quad.ts';
import { within } from './snapshot.ts';

/** Draws cells and lenses from pictures that are kept, so that moving a lens draws no scene. */
export class PiecePainter {
  readonly #quad = new ScreenQuad(pieceShader);

  /** Draws a piece of each picture over what the canvas holds. */
  paint(renderer: WebGLRenderer, pictures: readonly Texture[], pieces: readonly Piece[]): void {
    renderer.autoClear = false;
    pictures.forEach((picture, index) => {
      const { source, target } = pieces[index];
      const top = renderer.domElement.height - target.y;
      const uniforms = {
        picture,
        source: new Vector2(source.x, source.y),
        target: new Vector2(target.x, top),
        magnification: target.width / source.width,
      };
      within(renderer, target.x, top - target.height, target, () => this.#quad.render(renderer, uniforms));
    });
    renderer.autoClear = true;
  }

  dispose(): void {
    this.#quad.dispose();
  }
}
