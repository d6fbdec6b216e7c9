import { ShaderMaterial, type IUniform, type WebGLRenderer } from 'three';
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js';

/** A fragment shader that fills the view. It reads its place from `gl_FragCoord`. */
export class ScreenQuad {
  readonly #material: ShaderMaterial;
  readonly #quad: FullScreenQuad;

  constructor(fragmentShader: string) {
    const vertexShader = 'void main() { gl_Position = vec4(position.xy, 0.0, 1.0); }';
    this.#material = new ShaderMaterial({ vertexShader, fragmentShader, depthTest: false });
    this.#quad = new FullScreenQuad(this.#material);
  }

  /** Give the same uniforms each time. */
  render(renderer: WebGLRenderer, values: Record<string, IUniform['value']>): void {
    for (const [name, value] of Object.entries(values)) this.#material.uniforms[name] = { value };
    this.#quad.render(renderer);
  }

  dispose(): void {
    this.#material.dispose();
  }
}
