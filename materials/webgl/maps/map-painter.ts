import type { WebGLRenderer, WebGLRenderTarget } from 'three';
import type { DepthWork } from '../../cache/map-content.ts';
import type { MapLayout } from '../../maps/map-job.ts';
import { MapPainter } from '../../maps/map-painter.ts';
import type { ShadowRenderer } from '../three-internals.ts';
import type { DepthPass } from './depth-pass.ts';
import { EdgePass } from './edge-pass.ts';
import { MapArray } from './map-array.ts';

export class WebGLMapPainter extends MapPainter<MapArray> {
  readonly mostLayers: number;
  readonly largestSize: number;
  readonly #renderer: WebGLRenderer;
  readonly #shadowRenderer: ShadowRenderer;
  readonly #depthPass: DepthPass;
  readonly #edgePass: EdgePass;
  #hasRenderer = false;
  #target: WebGLRenderTarget | null = null;
  #cubeFace = 0;
  #mipmapLevel = 0;
  #isReversed = false;

  constructor(renderer: WebGLRenderer, shadowRenderer: ShadowRenderer, depthPass: DepthPass) {
    super();
    const gl = renderer.getContext() as WebGL2RenderingContext;
    this.mostLayers = gl.getParameter(gl.MAX_ARRAY_TEXTURE_LAYERS);
    this.largestSize = renderer.capabilities.maxTextureSize;
    this.#renderer = renderer;
    this.#shadowRenderer = shadowRenderer;
    this.#depthPass = depthPass;
    this.#edgePass = new EdgePass(renderer);
  }

  borrowRenderer(): void {
    if (this.#hasRenderer) return;
    const renderer = this.#renderer;
    const { depth } = renderer.state.buffers;
    this.#shadowRenderer.noteType(this.scene, this.job.viewer);
    this.#hasRenderer = true;
    this.#target = renderer.getRenderTarget();
    this.#cubeFace = renderer.getActiveCubeFace();
    this.#mipmapLevel = renderer.getActiveMipmapLevel();
    // The maps have their own depth, whichever way the picture's runs.
    this.#isReversed = depth.getReversed();
    if (this.#isReversed) depth.setReversed(false);
    depth.setClear(1);
  }

  end(): void {
    if (!this.#hasRenderer) return;
    const { state } = this.#renderer;
    this.#hasRenderer = false;
    this.#renderer.setRenderTarget(this.#target, this.#cubeFace, this.#mipmapLevel);
    if (!this.#isReversed) return;
    state.buffers.depth.setReversed(true);
    // three would keep the sign that it gave the last offset.
    state.setPolygonOffset(true, 0, 0);
  }

  createArray(layout: MapLayout): MapArray {
    return new MapArray(this.#renderer, layout);
  }

  protected drawDepths(work: DepthWork): void {
    this.#depthPass.draw(this.job, work);
  }

  protected drawEdges(): void {
    this.#edgePass.draw(this.job, this.scene);
  }

  dispose(): void {
    this.#depthPass.dispose();
    this.#edgePass.dispose();
  }
}
