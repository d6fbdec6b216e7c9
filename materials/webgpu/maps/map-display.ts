import { colorSpaceToWorking, positionGeometry } from 'three/tsl';
import { SRGBColorSpace, Vector4, type Light } from 'three/webgpu';
import type { LightMaps } from '../../cache/light-maps.ts';
import { DisplayInputs, MAP_DISPLAY } from '../../maps/display-inputs.ts';
import type { ShadowUniforms } from '../../maps/uniforms.ts';
import type { BorrowedRenderer } from './borrowed-renderer.ts';
import { runGlsl, ScreenPass } from './screen-pass.ts';
import { currentViewport } from './view.ts';

const viewport = new Vector4();

/** Draws the shadow map of one light as a picture. */
export class MapDisplay {
  readonly #inputs: DisplayInputs;
  readonly #intoTarget: ScreenPass;
  /** What goes to the canvas is encoded on its way, and the greys are meant as they are. */
  readonly #ontoCanvas: ScreenPass;
  readonly #renderer: BorrowedRenderer;

  constructor(renderer: BorrowedRenderer, shared: ShadowUniforms) {
    this.#renderer = renderer;
    this.#inputs = new DisplayInputs(shared);
    const grey = runGlsl(MAP_DISPLAY, this.#inputs.uniforms, positionGeometry.xy.mul(0.5).add(0.5));
    this.#intoTarget = new ScreenPass(grey);
    this.#ontoCanvas = new ScreenPass(colorSpaceToWorking(grey, SRGBColorSpace));
  }

  /** The light's scene has to be the one that is bound to the shared uniforms. */
  draw(light: Light, slot: number, maps: LightMaps): void {
    const { renderer } = this.#renderer;
    const { autoClear, currentColorSpace } = renderer;
    currentViewport(renderer, viewport);
    this.#inputs.write(light, slot, maps, viewport.width / viewport.height);
    renderer.autoClear = false;
    (currentColorSpace === SRGBColorSpace ? this.#ontoCanvas : this.#intoTarget).draw(this.#renderer);
    renderer.autoClear = autoClear;
  }

  dispose(): void {
    this.#intoTarget.dispose();
    this.#ontoCanvas.dispose();
  }
}
