import { OrthographicCamera, Vector4, type Light, type WebGLRenderer } from 'three';
import type { LightMaps } from '../../cache/light-maps.ts';
import { DisplayInputs, MAP_DISPLAY } from '../../maps/display-inputs.ts';
import type { ShadowUniforms } from '../../maps/uniforms.ts';
import { createScreenPass, disposeScreenPass, type ScreenPass } from './screen-pass.ts';

const viewport = new Vector4();

/** Draws the shadow map of one light as a picture. */
export class MapDisplay {
  readonly #inputs: DisplayInputs;
  readonly #camera = new OrthographicCamera();
  readonly #pass: ScreenPass;
  readonly #renderer: WebGLRenderer;

  constructor(renderer: WebGLRenderer, shared: ShadowUniforms) {
    this.#renderer = renderer;
    this.#inputs = new DisplayInputs(shared);
    this.#pass = createScreenPass(MAP_DISPLAY, this.#inputs.uniforms);
  }

  /** The light's scene has to be the one that is bound to the shared uniforms. */
  draw(light: Light, slot: number, maps: LightMaps): void {
    const renderer = this.#renderer;
    renderer.getCurrentViewport(viewport);
    this.#inputs.write(light, slot, maps, viewport.width / viewport.height);
    const { autoClear } = renderer;
    renderer.autoClear = false;
    renderer.render(this.#pass, this.#camera);
    renderer.autoClear = autoClear;
  }

  dispose(): void {
    disposeScreenPass(this.#pass);
  }
}
