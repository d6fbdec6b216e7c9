import { Fn, OnObjectUpdate } from 'three/tsl';
import { Color, NodeMaterial } from 'three/webgpu';
import type { Material, MeshStandardNodeMaterial, Node, NodeBuilder, SkinnedMesh, Texture } from 'three/webgpu';
import { WeakList } from '../../util/weak-list.ts';
import { WatchedNode } from './node-inputs.ts';

/** Any material, read for the fields that it may have. */
export type Source = Material & Partial<Omit<MeshStandardNodeMaterial, keyof Material>>;

const watched = (node: Node | null | undefined): WatchedNode | null => (node ? WatchedNode.of(node) : null);

const cutsByAlpha = (source: Source): boolean =>
  source.alphaTest > 0 || source.alphaToCoverage || source.alphaHash || Boolean(source.alphaTestNode);

export const shadowPositionOf = (source: Source): Node | null =>
  source.castShadowPositionNode ?? source.positionNode ?? null;

/** Whether a material's shadow is that of its geometry, as three poses it. */
export function isPlain(source: Source): boolean {
  if (source.displacementMap || cutsByAlpha(source)) return false;
  if (!source.isNodeMaterial) return true;
  return !(
    shadowPositionOf(source) ||
    source.maskShadowNode ||
    source.maskNode ||
    watched(source.colorNode)?.mayDiscard
  );
}

type ShapingNodes = Record<
  'positionNode' | 'maskNode' | 'colorNode' | 'opacityNode' | 'alphaTestNode',
  WatchedNode | null
>;

/** The nodes that say where a material's surface is. Those of its colour count if it cuts by them, or `hasColor`. */
export function shapingNodesOf(source: Source, isShadow: boolean, hasColor: boolean): ShapingNodes {
  const hasAlpha = hasColor || cutsByAlpha(source);
  const colorNode = watched(source.colorNode);
  return {
    positionNode: watched(isShadow ? shadowPositionOf(source) : source.positionNode),
    maskNode: watched((isShadow && source.maskShadowNode) || source.maskNode),
    colorNode: hasAlpha || colorNode?.mayDiscard ? colorNode : null,
    opacityNode: hasAlpha ? watched(source.opacityNode) : null,
    alphaTestNode: watched(source.alphaTestNode),
  };
}

/** three poses a skeleton once in an animation frame. A map of an older pose would be kept as up to date. */
const poseSkeleton = Fn(() => void OnObjectUpdate(({ object }) => (object as SkinnedMesh).skeleton.update()), 'void');

/** Draws the surface of one of the app's materials, with its pose and its holes, and none of its shading. */
export class StandInMaterial extends NodeMaterial {
  color: Color = new Color();
  wireframeLinewidth = 1;
  map: Texture | null = null;
  alphaMap: Texture | null = null;
  displacementMap: Texture | null = null;
  displacementScale = 1;
  displacementBias = 0;
  override fog = false;

  /** Sets fields that the shader or the pipeline is built from. */
  configure(fields: object): this {
    for (const name in fields) {
      const value = fields[name as keyof object];
      if (this[name as keyof this] === value) continue;
      this[name as keyof this] = value;
      this.needsUpdate = true;
    }
    return this;
  }

  follow(source: Source, isShadow: boolean, hasColor = false): this {
    const hasAlpha = hasColor || cutsByAlpha(source);
    this.configure(shapingNodesOf(source, isShadow, hasColor));
    this.configure({
      map: (hasAlpha && source.map) || null,
      alphaMap: (hasAlpha && source.alphaMap) || null,
      alphaHash: source.alphaHash,
      displacementMap: source.displacementMap ?? null,
    });
    this.alphaTest = source.alphaToCoverage ? 0.5 : source.alphaTest;
    this.opacity = source.alphaHash ? source.opacity : 1;
    this.displacementScale = source.displacementScale ?? 1;
    this.displacementBias = source.displacementBias ?? 0;
    return this;
  }

  override setupPosition(builder: NodeBuilder): Node {
    const position = super.setupPosition(builder);
    if ((builder.object as SkinnedMesh).isSkinnedMesh) poseSkeleton();
    return position;
  }

  /** The rasteriser's own depth is kept, whatever kind the renderer uses for the picture. */
  override setupDepth(): void {}
}

/** A stand-in for each of the app's materials that needs one, which goes when that is disposed of. */
export class StandIns<StandIn extends StandInMaterial> {
  readonly #ofSource = new WeakMap<Material, StandIn>();
  readonly #sources = new WeakList<Material>();
  readonly #create: () => StandIn;

  constructor(create: () => StandIn) {
    this.#create = create;
  }

  of(source: Material): StandIn {
    if (!this.#ofSource.has(source)) {
      this.#ofSource.set(source, this.#create());
      this.#sources.add(source);
      source.addEventListener('dispose', this.#onDispose);
    }
    return this.#ofSource.get(source)!;
  }

  dispose(): void {
    this.#sources.forEach((source) => {
      source.removeEventListener('dispose', this.#onDispose);
      this.#onDispose({ target: source });
    });
  }

  readonly #onDispose = ({ target }: { target: Material }): void => this.#ofSource.get(target)?.dispose();
}
