import { context } from 'three/tsl';
import { Color, WebGPUCoordinateSystem } from 'three/webgpu';
import type { Camera, Object3D, Renderer, RenderTarget } from 'three/webgpu';

/** The renderer's own `render`, from before the library took its place. */
export type PlainRender = (this: Renderer, scene: Object3D, camera: Camera) => void;

/** Draws the library's own passes, whatever state a frame or a chain of effects has the renderer in. */
export class BorrowedRenderer {
  readonly renderer: Renderer;
  readonly #render: PlainRender;
  /** In place of the app's, through which a pass of effects can change every material. */
  readonly #context = context({});
  #restore: (() => void) | null = null;

  constructor(renderer: Renderer, render: PlainRender) {
    this.renderer = renderer;
    this.#render = render;
  }

  get isBorrowed(): boolean {
    return this.#restore !== null;
  }

  /** WebGPU stores a picture's top row first, and WebGL its bottom row. Known once the renderer is initialised. */
  get storesTopFirst(): boolean {
    return this.renderer.coordinateSystem === WebGPUCoordinateSystem;
  }

  /** Until `giveBack`, a clear is to white and to a depth of 1, whichever way the picture's depth runs. */
  borrow(): void {
    if (this.#restore) return;
    const { renderer } = this;
    const { autoClear, autoClearColor, autoClearDepth, opaque, contextNode, reversedDepthBuffer } = renderer;
    const target = [renderer.getRenderTarget(), renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel()] as const;
    const mrt = renderer.getMRT();
    const drawObject = renderer.getRenderObjectFunction();
    const color = renderer.getClearColor(new Color() as Parameters<Renderer['getClearColor']>[0]);
    const alpha = renderer.getClearAlpha();
    const depth = renderer.getClearDepth();
    const scissorTest = renderer.getScissorTest();
    const setClearDepth = (stored: number): void => renderer.setClearDepth(reversedDepthBuffer ? 1 - stored : stored);
    this.#restore = () => {
      Object.assign(renderer, { autoClear, autoClearColor, autoClearDepth, opaque, contextNode });
      renderer.setRenderTarget(...target);
      renderer.setMRT(mrt);
      renderer.setRenderObjectFunction(drawObject);
      renderer.setClearColor(color, alpha);
      renderer.setScissorTest(scissorTest);
      setClearDepth(depth);
    };
    Object.assign(renderer, { autoClearColor: true, autoClearDepth: true, opaque: true, contextNode: this.#context });
    renderer.setMRT(null);
    renderer.setRenderObjectFunction(null);
    renderer.setClearColor(0xffffff, 1);
    setClearDepth(1);
  }

  /** Chooses where the next draws go, and whether each clears first. */
  select(target: RenderTarget, layer: number, clears: boolean): void {
    this.borrow();
    this.renderer.setRenderTarget(target, layer);
    this.renderer.autoClear = clears;
    // three 0.186 asks the renderer, and not the target.
    this.renderer.setScissorTest(target.scissorTest);
  }

  /** One pass, which is submitted before this returns. So uniforms may be written again for the next. */
  draw(scene: Object3D, camera: Camera): void {
    this.#render.call(this.renderer, scene, camera);
  }

  giveBack(): void {
    this.#restore?.();
    this.#restore = null;
  }
}
