import { CustomBlending, OneFactor, type Camera, type Scene, type WebGLRenderer } from 'three';
import { HistoryPainter, keyOfPart, layersOfKind, partShader } from '../../progressive/history-painter.ts';
import type { PartFeatures } from '../../progressive/history-painter.ts';
import type { History } from '../../progressive/history.ts';
import type { TrackedMesh } from '../../scene/tracked-mesh.ts';
import type { List } from '../../util/list.ts';
import type { MeshPass } from '../maps/mesh-pass.ts';
import { createScreenPass, disposeScreenPass, type ScreenPass } from '../maps/screen-pass.ts';
import type { MaterialPatcher } from '../patch/material-patcher.ts';
import { HistoryTexture } from './history-texture.ts';
import { SurfacePass } from './surface-pass.ts';

export class WebGLHistoryPainter extends HistoryPainter<HistoryTexture> {
  readonly #passes: (ScreenPass | undefined)[] = [];
  readonly #renderer: WebGLRenderer;
  readonly #surfaces: SurfacePass;

  constructor(renderer: WebGLRenderer, meshPass: MeshPass, patcher: MaterialPatcher) {
    super();
    this.#renderer = renderer;
    this.#surfaces = new SurfacePass(renderer, meshPass, patcher, this.pose);
  }

  createTextures(width: number, height: number, layers: number): HistoryTexture {
    return new HistoryTexture(this.#renderer, width, height, layers);
  }

  drawSurfaces(history: History, meshes: List<TrackedMesh>, textures: HistoryTexture): void {
    this.#surfaces.draw(history, meshes, textures.surfaces);
  }

  drawPart(features: PartFeatures, textures: HistoryTexture, layer: number, scene: Scene, camera: Camera): void {
    const pass = (this.#passes[keyOfPart(features)] ??= this.#createPass(features));
    textures.selectLayers(layer, layersOfKind(features.kind), this.inputs.isFirst.value === 1);
    this.#renderer.renderBufferDirect(camera, scene, pass.geometry, pass.material, pass, null!);
  }

  /** Short batches, or a driver may take many steps at once for a hang. */
  endStep(): void {
    this.#renderer.getContext().flush();
  }

  dispose(): void {
    this.#passes.forEach((pass) => disposeScreenPass(pass!));
  }

  #createPass(features: PartFeatures): ScreenPass {
    const pass = createScreenPass(partShader(features), { ...this.uniforms, ...this.pose, ...this.inputs });
    Object.assign(pass.material, { blending: CustomBlending, blendSrc: OneFactor, blendDst: OneFactor });
    return pass;
  }
}
