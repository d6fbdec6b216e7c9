import { Box3, DepthTexture, FloatType, HalfFloatType, RedFormat, RenderTarget, REVISION } from 'three/webgpu';
import { RGFormat, Vector3, type RenderTargetOptions, type Texture } from 'three/webgpu';
import { EDGE_TILES } from '../../constants.ts';
import type { MapLayout, MapTextures } from '../../maps/map-job.ts';
import type { BorrowedRenderer } from './borrowed-renderer.ts';

/** three makes a plain texture of an array with fewer. */
const FEWEST_LAYERS = 2;
/** three 0.186 draws into no target without a colour. */
const COLORS_BESIDE_DEPTH = parseInt(REVISION) > 186 ? 0 : 1;

const region = new Box3();
const corner = new Vector3();

/** Whole floats where the device can filter them: a software renderer is slow to unpack halves. */
export function edgeFormat({ renderer }: BorrowedRenderer): RenderTargetOptions {
  return {
    format: RGFormat,
    type: renderer.hasFeature('float32-filterable') ? FloatType : HalfFloatType,
    depthBuffer: false,
  };
}

function createDepthTarget(size: number, depth: number): RenderTarget {
  const depthTexture = new DepthTexture(size, size, FloatType);
  Object.assign(depthTexture.image, { depth });
  depthTexture.isArrayTexture = depth > 1;
  return new RenderTarget(size, size, { depth, depthTexture, count: COLORS_BESIDE_DEPTH, format: RedFormat });
}

export class MapArray implements MapTextures {
  readonly size: number;
  readonly layers: number;
  readonly hasFarSides: boolean;
  readonly firstTintLayer: number;
  readonly depthTarget: RenderTarget;
  readonly depths: Texture;
  readonly edges: RenderTarget;
  readonly tintTarget: RenderTarget | null;
  readonly tints: Texture | null;
  /** WebGPU tells of a lack of memory only later, as an error of the device. */
  readonly isAllocated = true;
  readonly #renderer: BorrowedRenderer;
  /** By layer: the depths of its still casters, once something has moved over them. */
  readonly #copies: RenderTarget[] = [];

  constructor(renderer: BorrowedRenderer, { size, layers, hasFarSides, firstTintLayer }: MapLayout) {
    this.#renderer = renderer;
    this.size = size;
    this.layers = layers;
    this.hasFarSides = hasFarSides;
    this.firstTintLayer = firstTintLayer;
    this.depthTarget = createDepthTarget(size, Math.max(hasFarSides ? 2 * layers : layers, FEWEST_LAYERS));
    this.depths = this.depthTarget.depthTexture!;
    const depth = Math.max(layers, FEWEST_LAYERS);
    this.edges = new RenderTarget(EDGE_TILES, EDGE_TILES, { ...edgeFormat(renderer), depth });
    const tintLayers = Math.max(layers - firstTintLayer, FEWEST_LAYERS);
    this.tintTarget =
      firstTintLayer < layers ? new RenderTarget(size, size, { depth: tintLayers, depthBuffer: false }) : null;
    this.tints = this.tintTarget?.texture ?? null;
    // A texture that is bound before its target has been drawn into would be made twice.
    for (const target of [this.depthTarget, this.edges, this.tintTarget]) {
      if (target) renderer.renderer.initRenderTarget(target);
    }
  }

  /** Under three 0.186, WebGL copies no layer of depths. */
  get canCopy(): boolean {
    return this.#renderer.storesTopFirst || parseInt(REVISION) > 186;
  }

  /** Keeps a copy of a layer. */
  save(layer: number): void {
    if (!this.#copies[layer]) {
      this.#copies[layer] = createDepthTarget(this.size, 1);
      this.#renderer.renderer.initRenderTarget(this.#copies[layer]);
    }
    this.#copy(this.depths, layer, this.#copies[layer].depthTexture!, 0);
  }

  restore(layer: number): void {
    this.#copy(this.#copies[layer].depthTexture!, 0, this.depths, layer);
  }

  dispose(): void {
    for (const target of [this.depthTarget, this.edges, this.tintTarget, ...this.#copies]) target?.dispose();
  }

  #copy(from: Texture, fromLayer: number, to: Texture, toLayer: number): void {
    const { renderer } = this.#renderer;
    region.min.set(0, 0, fromLayer);
    region.max.set(this.size, this.size, fromLayer + 1);
    // WebGL would leave out the border.
    renderer.setScissorTest(false);
    renderer.copyTextureToTexture(from, to, region, corner.set(0, 0, toLayer));
  }
}
