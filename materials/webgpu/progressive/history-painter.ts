import { Fn } from 'three/tsl';
import { CustomBlending, OneFactor, type RenderTarget } from 'three/webgpu';
import { HISTORY } from '../../constants.ts';
import { HistoryPainter, keyOfPart, layersOfKind, partShader } from '../../progressive/history-painter.ts';
import type { PartFeatures } from '../../progressive/history-painter.ts';
import type { History } from '../../progressive/history.ts';
import type { TrackedMesh } from '../../scene/tracked-mesh.ts';
import type { List } from '../../util/list.ts';
import { GlslProgram } from '../glsl/index.ts';
import type { BorrowedRenderer } from '../maps/borrowed-renderer.ts';
import { ScreenPass } from '../maps/screen-pass.ts';
import { HistoryTargets } from './history-targets.ts';
import { SurfacePass } from './surface-pass.ts';

/** What `part.glsl` writes for each layer. three draws into one layer of a texture at a time, so each takes a pass. */
const OUTPUTS = ['result', 'shadowedSum', 'openSum'];

/** It needs a renderer that has been initialised. */
export class WebGPUHistoryPainter extends HistoryPainter<HistoryTargets> {
  readonly #passes: (ScreenPass[] | undefined)[] = [];
  readonly #renderer: BorrowedRenderer;
  readonly #surfaces: SurfacePass;

  constructor(renderer: BorrowedRenderer) {
    super();
    this.#renderer = renderer;
    this.#surfaces = new SurfacePass(renderer, this.pose);
  }

  override matchRows(poses: Float32Array): void {
    if (!this.#renderer.storesTopFirst) return;
    for (let i = 0; i < poses.length; i++) if ((i >> 2) % HISTORY.LENGTH === HISTORY.Y) poses[i] *= -1;
  }

  createTextures(width: number, height: number, layers: number): HistoryTargets {
    return new HistoryTargets(this.#renderer.renderer, width, height, layers);
  }

  drawSurfaces(history: History, meshes: List<TrackedMesh>, { surfaces }: HistoryTargets): void {
    this.#drawInto(surfaces, 0, true, () => this.#surfaces.draw(history, meshes));
  }

  drawPart(features: PartFeatures, { target }: HistoryTargets, layer: number): void {
    const passes = (this.#passes[keyOfPart(features)] ??= this.#createPasses(features));
    const isFirst = this.inputs.isFirst.value === 1;
    passes.forEach((pass, index) => this.#drawInto(target, layer + index, isFirst, () => pass.draw(this.#renderer)));
  }

  /** WebGPU has been given each pass by itself. */
  endStep(): void {
    const { renderer, storesTopFirst } = this.#renderer;
    if (!storesTopFirst) (renderer.getContext() as unknown as WebGL2RenderingContext).flush();
  }

  dispose(): void {
    for (const pass of this.#passes.flat()) pass?.dispose();
    this.#surfaces.dispose();
  }

  /** A clear is to zero here, and to white again for the maps. */
  #drawInto(target: RenderTarget, layer: number, clears: boolean, draw: () => void): void {
    const { renderer } = this.#renderer;
    this.#renderer.select(target, layer, clears);
    renderer.setClearColor(0x000000, 0);
    draw();
    renderer.setClearColor(0xffffff, 1);
  }

  #createPasses(features: PartFeatures): ScreenPass[] {
    const uniforms = { ...this.uniforms, ...this.pose, ...this.inputs };
    const program = new GlslProgram(`vec4 result;\n${partShader(features)}`, uniforms);
    return OUTPUTS.slice(0, layersOfKind(features.kind)).map((output) => {
      const sum = Fn(() => {
        const shader = program.instantiate();
        shader.call('main');
        return shader.get<'vec4'>(output);
      });
      const pass = new ScreenPass(sum());
      Object.assign(pass.material, { blending: CustomBlending, blendSrc: OneFactor, blendDst: OneFactor });
      return pass;
    });
  }
}
