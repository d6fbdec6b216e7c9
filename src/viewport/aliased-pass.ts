import { ShaderMaterial, Vector2, WebGLRenderTarget, type Camera, type Scene, type WebGLRenderer } from 'three';
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js';

/**
 * Draws a scene with one sample at each pixel's centre, and no colour conversion. A canvas cannot turn its
 * anti-aliasing off, so the scene is drawn beside it and copied in.
 */
export class AliasedPass {
  readonly #size = new Vector2();
  readonly #target = new WebGLRenderTarget();
  readonly #copy = new FullScreenQuad(
    new ShaderMaterial({
      uniforms: { picture: { value: this.#target.texture } },
      vertexShader: 'void main() { gl_Position = vec4(position.xy, 0.0, 1.0); }',
      fragmentShader: `
        uniform sampler2D picture;
        void main() { gl_FragColor = texelFetch(picture, ivec2(gl_FragCoord.xy), 0); }`,
      depthTest: false,
    }),
  );

  render(renderer: WebGLRenderer, scene: Scene, camera: Camera): void {
    const { width, height } = renderer.getDrawingBufferSize(this.#size);
    this.#target.setSize(width, height);
    renderer.setRenderTarget(this.#target);
    renderer.render(scene, camera);
    renderer.setRenderTarget(null);
    this.#copy.render(renderer);
  }

  /** Frees GPU memory. The pass takes it again if it is used again. */
  dispose(): void {
    this.#target.dispose();
    this.#copy.material.dispose();
  }
}
