import { ShaderMaterial, Vector2, WebGLRenderTarget, type Camera, type Object3D, type WebGLRenderer } from 'three';
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js';
import { IdPass } from './id-pass.ts';

/** Draws a line outside the silhouette of some objects, over a finished frame. It shows through what hides them. */
export class OutlinePass {
  readonly #ids = new IdPass();
  readonly #size = new Vector2();
  readonly #mask = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  readonly #line = new FullScreenQuad(
    new ShaderMaterial({
      uniforms: { mask: { value: this.#mask.texture }, size: { value: this.#size } },
      vertexShader: 'varying vec2 vUv; void main() { vUv = uv; gl_Position = vec4(position.xy, 0.0, 1.0); }',
      fragmentShader: `
        uniform sampler2D mask;
        uniform vec2 size;
        varying vec2 vUv;
        float covered(vec2 offset) {
          return texture2D(mask, vUv + offset / size).a;
        }
        // How much is covered in a direction, from beyond the line to the width of a narrow gap.
        float beyond(vec2 way) {
          return max(covered(2.0 * way), max(covered(4.0 * way), covered(7.0 * way)));
        }
        void main() {
          gl_FragColor = vec4(1.0, 0.55, 0.1, 1.0);
          if (covered(vec2(0.0)) > 0.5) {
            // Only the view's edge is drawn on an object, so that one that fills the view is still outlined.
            vec2 toEdge = min(vUv, 1.0 - vUv) * size;
            if (min(toEdge.x, toEdge.y) > 1.5) discard;
            return;
          }
          const vec2 TAP = vec2(1.5, 0.5);
          float near = covered(TAP) + covered(-TAP) + covered(vec2(-TAP.y, TAP.x)) + covered(vec2(TAP.y, -TAP.x));
          if (near <= 0.0) discard;
          float enclosed = 0.0;
          float bulk = 0.0;
          for (float angle = 0.0; angle < 3.0; angle += radians(45.0)) {
            vec2 way = vec2(cos(angle), sin(angle));
            enclosed += min(beyond(way), beyond(-way));
            bulk += covered(4.0 * way) + covered(-4.0 * way);
          }
          // Gaps between leaves stay open, and beside a thin part the line is thinner and fainter.
          float strength = min(near * mix(0.45, 1.0, smoothstep(1.0, 2.5, bulk)), 1.0);
          gl_FragColor.a = strength * (1.0 - smoothstep(0.5, 2.0, enclosed));
        }`,
      transparent: true,
      depthTest: false,
    }),
  );

  render(renderer: WebGLRenderer, objects: readonly Object3D[], camera: Camera): void {
    // In CSS pixels, so that the line is as wide on every screen.
    const { width, height } = renderer.getSize(this.#size);
    this.#mask.setSize(Math.ceil(width), Math.ceil(height));
    this.#ids.draw(renderer, this.#mask, objects, camera);
    const { autoClear } = renderer;
    renderer.autoClear = false;
    this.#line.render(renderer);
    renderer.autoClear = autoClear;
  }

  /** Frees GPU memory. The pass takes it again if it is used again. */
  dispose(): void {
    for (const part of [this.#ids, this.#mask, this.#line.material]) part.dispose();
  }
}
