import { BufferGeometry, Camera, ConstantAlphaFactor, CustomBlending, FloatType, HalfFloatType, Mesh } from 'three';
import { NearestFilter, OneMinusConstantAlphaFactor, ShaderMaterial, Sphere } from 'three';
import type { RenderTargetOptions, WebGLRenderer, WebGLRenderTarget } from 'three';
import { setUniforms } from '../render/set-uniforms.ts';
import blocks from './shader/blocks.vert.glsl?raw';

/** In pixels. Smaller blocks let a slice fit its time more closely, and waste more of the GPU along their edges. */
const BLOCK_SIDE = 32;
const CORNERS_PER_BLOCK = 6;

export const blockCountOf = ({ width, height }: WebGLRenderTarget): number =>
  Math.ceil(width / BLOCK_SIDE) * Math.ceil(height / BLOCK_SIDE);

export const UNFILTERED = { depthBuffer: false, minFilter: NearestFilter, magFilter: NearestFilter } as const;

/** For a target that holds a mean of linear light. */
export function meanOptions({ extensions }: WebGLRenderer): RenderTargetOptions {
  return { type: extensions.has('EXT_float_blend') ? FloatType : HalfFloatType, ...UNFILTERED };
}

export function assertFloatTargets({ extensions }: WebGLRenderer): void {
  if (extensions.has('EXT_color_buffer_float') || extensions.has('EXT_color_buffer_half_float')) return;
  throw new Error('this graphics device cannot draw to floating-point textures');
}

/** Runs a fragment shader over a target, a few square blocks at a time. It leaves the renderer as it found it. */
export class BlockPass {
  readonly #renderer: WebGLRenderer;
  readonly #camera = new Camera();
  readonly #mesh: Mesh<BufferGeometry, ShaderMaterial>;
  #features: string | undefined;

  constructor(renderer: WebGLRenderer, name: string, fragmentShader: string) {
    this.#renderer = renderer;
    this.#mesh = new Mesh(
      Object.assign(new BufferGeometry(), { boundingSphere: new Sphere() }),
      new ShaderMaterial({
        name,
        vertexShader: `#define BLOCK_SIDE ${BLOCK_SIDE}\n${blocks}`,
        fragmentShader,
        uniforms: { pictureSize: { value: [1, 1] } },
        depthTest: false,
        blending: CustomBlending,
        blendSrc: ConstantAlphaFactor,
        blendDst: OneMinusConstantAlphaFactor,
      }),
    );
    this.#mesh.frustumCulled = false;
  }

  /** False while the driver is still compiling the shader, when a draw would block the page. */
  get isReady(): boolean {
    const state = this.#renderer.properties.get(this.#mesh.material) as { currentProgram?: { isReady(): boolean } };
    return state.currentProgram?.isReady() ?? true;
  }

  setUniforms(values: Record<string, unknown>): void {
    setUniforms(this.#mesh.material, values);
  }

  /** Starts to compile the shader with these defines, unless it is the one at hand, and clears the target. */
  begin(target: WebGLRenderTarget, features: Iterable<string>): void {
    const { material } = this.#mesh;
    const names = [...features].sort();
    if (names.join() !== this.#features) {
      this.#features = names.join();
      material.defines = Object.fromEntries(names.map((name) => [name, '']));
      material.needsUpdate = true;
    }
    this.#into(target, () => {
      this.#renderer.clear();
      this.#renderer.compile(this.#mesh, this.#camera);
    });
  }

  /** The result is mixed into what the target holds by `weight`. A weight of 1 / n keeps the mean of n draws. */
  draw(target: WebGLRenderTarget, firstBlock: number, count: number, weight = 1): void {
    const { material, geometry } = this.#mesh;
    material.blendAlpha = weight;
    material.uniforms.pictureSize.value = [target.width, target.height];
    geometry.setDrawRange(CORNERS_PER_BLOCK * firstBlock, CORNERS_PER_BLOCK * count);
    this.#into(target, () => this.#renderer.render(this.#mesh, this.#camera));
  }

  dispose(): void {
    this.#mesh.geometry.dispose();
    this.#mesh.material.dispose();
  }

  #into(target: WebGLRenderTarget, run: () => void): void {
    const renderer = this.#renderer;
    const [previous, { autoClear }] = [renderer.getRenderTarget(), renderer];
    renderer.setRenderTarget(target);
    renderer.autoClear = false;
    try {
      run();
    } finally {
      renderer.autoClear = autoClear;
      renderer.setRenderTarget(previous);
    }
  }
}
