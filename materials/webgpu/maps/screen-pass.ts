import { Fn, positionGeometry, vec4 } from 'three/tsl';
import { BufferGeometry, Float32BufferAttribute, Mesh, NodeMaterial, OrthographicCamera } from 'three/webgpu';
import type { Node } from 'three/webgpu';
import { GlslProgram } from '../glsl/index.ts';
import type { BorrowedRenderer } from './borrowed-renderer.ts';

/** One triangle that covers the viewport. */
export class ScreenPass {
  readonly material: NodeMaterial = new NodeMaterial();
  readonly #mesh = new Mesh(new BufferGeometry(), this.material);
  readonly #camera = new OrthographicCamera();

  constructor(fragmentNode: Node) {
    const vertexNode = vec4(positionGeometry.xy, 0, 1);
    Object.assign(this.material, { vertexNode, fragmentNode, depthTest: false, depthWrite: false, fog: false });
    this.#mesh.geometry.setAttribute('position', new Float32BufferAttribute([-1, -1, 0, 3, -1, 0, -1, 3, 0], 3));
    this.#mesh.frustumCulled = false;
  }

  /** Into the renderer's target. */
  draw(renderer: BorrowedRenderer): void {
    renderer.draw(this.#mesh, this.#camera);
  }

  dispose(): void {
    this.material.dispose();
    this.#mesh.geometry.dispose();
  }
}

/** Runs a fragment shader whose `main` reads `vUv` and writes `result`. */
export function runGlsl(source: string, uniforms: Record<string, { value: unknown }>, uv: Node): Node<'vec4'> {
  const program = new GlslProgram(`vec2 vUv;\nvec4 result;\n${source}`, uniforms);
  return Fn(() => {
    const shader = program.instantiate();
    shader.set('vUv', uv);
    shader.call('main');
    return shader.get<'vec4'>('result');
  })();
}
