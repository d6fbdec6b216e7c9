// Every private piece of `WebGLRenderer` that is touched. The rest of this folder uses three's public methods and the
// names in its shader chunks, which `patch/shader-text.ts` checks as it replaces them.
import { BufferGeometry, Camera, Frustum, Mesh, Object3D, RawShaderMaterial, Vector2, Vector4 } from 'three';
import type { IUniform, Light, Material, Scene, WebGLProgram, WebGLRenderer, WebGLRenderTarget } from 'three';
import type { WebGLShadowMap } from 'three';
import { missing } from '../util/missing.ts';

const RENDERER_METHODS = [
  'shadowMap.render',
  'setRenderTargetFramebuffer',
  'properties.get',
  'state.bindTexture',
  'state.unbindTexture',
  'state.setScissorTest',
  'state.viewport',
  'state.setPolygonOffset',
  'state.buffers.color.setMask',
  'state.buffers.depth.setMask',
  'state.buffers.depth.setClear',
  'state.buffers.depth.getReversed',
  'state.buffers.depth.setReversed',
];

/** Throws, naming the first private method that this renderer lacks. */
export function assertInternals(renderer: WebGLRenderer): void {
  for (const path of RENDERER_METHODS) {
    const found = path.split('.').reduce<unknown>((owner, key) => (owner as Record<string, unknown>)?.[key], renderer);
    if (typeof found !== 'function') missing(`WebGLRenderer.${path}`);
  }
}

/** Has `target` draw into a framebuffer that three did not make. */
export function adoptFramebuffer(renderer: WebGLRenderer, target: WebGLRenderTarget, buffer: WebGLFramebuffer): void {
  type Adopter = { setRenderTargetFramebuffer(target: WebGLRenderTarget, framebuffer: WebGLFramebuffer): void };
  (renderer as unknown as Adopter).setRenderTargetFramebuffer(target, buffer);
}

interface MaterialState {
  programs?: Map<string, WebGLProgram>;
  currentProgram?: WebGLProgram;
  uniforms?: Record<string, IUniform>;
}

/** What a renderer holds for a material. It is empty until that has been compiled. */
export const stateOfMaterial = (renderer: WebGLRenderer, material: Material): MaterialState =>
  renderer.properties.get(material) as MaterialState;

/**
 * Frees those programs of the materials that have `tag` in their keys. three frees a program only with a material, and
 * disposing of the app's would reach its listeners and its other renderers. So a scrap material inherits them.
 */
export function releasePrograms(renderer: WebGLRenderer, materials: readonly Material[], tag: string): void {
  if (materials.length === 0 || renderer.getContext().isContextLost()) return;
  const shader = 'void main() {}';
  const scrap = new RawShaderMaterial({ vertexShader: shader, fragmentShader: shader });
  renderer.compile(new Mesh(new BufferGeometry(), scrap), new Camera());
  const inherited = stateOfMaterial(renderer, scrap).programs ?? missing("a material's programs");
  for (const material of materials) {
    const state = stateOfMaterial(renderer, material);
    state.programs?.forEach((program, key, programs) => {
      if (!key.includes(tag)) return;
      programs.delete(key);
      if (state.currentProgram === program) state.currentProgram = undefined;
      inherited.set(String(inherited.size), program);
    });
  }
  scrap.dispose();
}

/** A light's shadow, as far as three's shadow renderer reads one: a single view into a target that exists. */
class StandInShadow {
  camera = new Camera();
  readonly mapSize = new Vector2();
  map: WebGLRenderTarget | null = null;
  autoUpdate = true;
  needsUpdate = false;
  /** Spares it the blur that `VSMShadowMap` gives other shadows. */
  readonly isPointLightShadow = true;
  readonly #extents = new Vector2(1, 1);
  readonly #viewport = new Vector4(0, 0, 1, 1);
  /** Passes everything. The fit has culled already, with bounds that follow instances and bones. */
  readonly #frustum = Object.assign(new Frustum(), { intersectsObject: () => true });

  getFrameExtents = () => this.#extents;
  getViewportCount = () => 1;
  getViewport = () => this.#viewport;
  getCamera = () => this.camera;
  getFrustum = () => this.#frustum;
  updateMatrices = () => {};
}

const HIDDEN = Object.assign(new Object3D(), { visible: false });
const skipClear = (): void => {};

/**
 * Runs three's own shadow renderer on chosen meshes. It knows about instances, bones, morphs, cut-outs and
 * `customDepthMaterial`, and uploads meshes that the camera has never seen.
 */
export class ShadowRenderer {
  readonly #parent = new Object3D();
  readonly #shadow = new StandInShadow();
  readonly #lights = [{ shadow: this.#shadow } as unknown as Light];
  readonly #renderer: WebGLRenderer;
  readonly #render: WebGLShadowMap['render'];
  #rootCount = 0;
  #knownType: number | null = null;

  /** `render` is three's own `shadowMap.render`. */
  constructor(renderer: WebGLRenderer, render: WebGLShadowMap['render']) {
    this.#renderer = renderer;
    this.#render = render;
  }

  get isDrawing(): boolean {
    return this.#shadow.map !== null;
  }

  /** Adds a mesh to those of the next draw. three goes on into its children. */
  addRoot(mesh: Object3D): void {
    this.#parent.children[this.#rootCount++] = mesh;
  }

  /** The list keeps its length, and so its storage: hidden objects fill it up. */
  clearRoots(): void {
    while (this.#rootCount > 0) this.#parent.children[--this.#rootCount] = HIDDEN;
  }

  /** Draws the roots over what the target holds. `viewer` is the camera that `onBeforeShadow` is told of. */
  draw(target: WebGLRenderTarget, shadowCamera: Camera, viewer: Camera): void {
    const shadow = this.#shadow;
    shadow.camera = shadowCamera;
    shadow.mapSize.set(target.width, target.height);
    this.#run(target, viewer);
  }

  /** Lets three notice a new `shadowMap.type` with nothing to draw, or it would throw the first target away. */
  noteType(scene: Scene, viewer: Camera): void {
    const { shadowMap } = this.#renderer;
    if (this.#knownType === shadowMap.type) return;
    const { needsUpdate } = shadowMap;
    this.#shadow.autoUpdate = false;
    shadowMap.needsUpdate = true;
    this.#render.call(shadowMap, this.#lights, scene, viewer);
    shadowMap.needsUpdate = needsUpdate;
    this.#shadow.autoUpdate = true;
    this.#knownType = shadowMap.type;
  }

  /** Has three draw its own maps for these lights. */
  drawOwnMaps(lights: Light[], scene: Scene, viewer: Camera): void {
    this.#render.call(this.#renderer.shadowMap, lights, scene, viewer);
  }

  #run(target: WebGLRenderTarget, viewer: Camera): void {
    const renderer = this.#renderer;
    const { shadowMap, clear } = renderer;
    const { mask } = viewer.layers;
    this.#shadow.map = target;
    shadowMap.needsUpdate = true;
    renderer.clear = skipClear;
    // The fit has tested the layers already.
    viewer.layers.enableAll();
    try {
      this.#render.call(shadowMap, this.#lights, this.#parent as Scene, viewer);
    } finally {
      viewer.layers.mask = mask;
      renderer.clear = clear;
      this.#shadow.map = null;
    }
  }
}
