// Learns what a graph of nodes reads, so that a map is drawn again when that changes and not otherwise.
import { Node, NodeUpdateType, Object3DNode, ReferenceNode, TextureNode, UniformNode } from 'three/webgpu';
import type { BufferAttribute, NodeBuilder, StorageTexture } from 'three/webgpu';
import { versionOf } from '../../scene/geometry-shape.ts';
import { signTexture } from '../../scene/shared-revisions.ts';
import type { Signature } from '../../util/signature.ts';

/** The flags and fields by which the kinds of node that hold data are told apart. */
type AnyNode = Node & {
  value?: unknown;
  array?: unknown[];
  snippet?: string;
  attribute?: BufferAttribute | null;
  isStorageBufferNode?: boolean;
  isMaterialReferenceNode?: boolean;
  isShaderCallNodeInternal?: boolean;
};

const isDiscard = (node: AnyNode): boolean => node.snippet === 'discard';

/** The uniforms that a node fills for itself, just before a draw. */
function ownUniformsOf(node: Node): unknown[] {
  if (node instanceof ReferenceNode) return [node.node];
  if (node instanceof Object3DNode) return Object.values(node);
  if (!(node instanceof TextureNode)) return [];
  return [node, node.getBase()].flatMap(Object.entries).flatMap(([key, value]) => (key[0] === '_' ? [value] : []));
}

function holdsData(node: AnyNode): boolean {
  if (node.isMaterialReferenceNode || (node instanceof Object3DNode && node.type === 'ModelNode')) return false;
  if (node instanceof UniformNode || 'attribute' in node) return true;
  return node.updateType !== NodeUpdateType.NONE || node.updateBeforeType !== NodeUpdateType.NONE;
}

function signValue(signature: Signature, value: unknown): void {
  if (typeof value === 'number' || typeof value === 'boolean') signature.add(Number(value));
  else if (ArrayBuffer.isView(value)) signature.addAll(value as Float32Array);
  else if (Array.isArray(value)) for (const item of value) signValue(signature, item);
  else if (value instanceof Object && 'isTexture' in value) {
    signTexture(signature, value as StorageTexture);
    if ('isStorageTexture' in value) signature.add(NaN);
  } else signature.addAll((value as { toArray?(): number[] } | null)?.toArray?.() ?? [NaN]);
}

/** What the GPU writes, or a callback, may change at any time. NaN never equals the last frame's value. */
export function signAttribute(signature: Signature, attribute: BufferAttribute): void {
  const isStorage = 'isStorageBufferAttribute' in attribute || 'isStorageInstancedBufferAttribute' in attribute;
  signature.add(isStorage ? NaN : versionOf(attribute));
}

function referredTo({ object, property }: { object: unknown; property: string }): unknown {
  return property.split('.').reduce((owner, key) => (owner as Record<string, unknown> | null)?.[key], object);
}

function signNode(signature: Signature, node: AnyNode): void {
  if (node.isStorageBufferNode || node.updateBeforeType !== NodeUpdateType.NONE) signature.add(NaN);
  else if (node.attribute) signAttribute(signature, node.attribute);
  else if (node instanceof ReferenceNode) signValue(signature, referredTo(node));
  else if (node instanceof TextureNode) signValue(signature, node.value);
  else if (node.array) signValue(signature, node.array);
  else signValue(signature, node.updateType === NodeUpdateType.NONE ? node.value : NaN);
}

/** Stands for one of the app's nodes, and notes what is built for it: the body of an `Fn` exists only then. */
export class WatchedNode extends Node {
  static readonly #ofNode = new WeakMap<Node, WatchedNode>();
  readonly node: Node;
  readonly #inputs = new Set<Node>();
  #mayDiscard: boolean;

  static of(node: Node): WatchedNode {
    if (!WatchedNode.#ofNode.has(node)) WatchedNode.#ofNode.set(node, new WatchedNode(node));
    return WatchedNode.#ofNode.get(node)!;
  }

  constructor(node: Node) {
    super();
    this.node = node;
    const graph = new Set<AnyNode>([node]);
    for (const each of graph) for (const child of each.getChildren()) graph.add(child);
    this.#mayDiscard = [...graph].some((each) => isDiscard(each) || each.isShaderCallNodeInternal);
  }

  /** Exact once it has been built. */
  get mayDiscard(): boolean {
    return this.#mayDiscard;
  }

  override generateNodeType(builder: NodeBuilder): string {
    return this.node.getNodeType(builder);
  }

  override setup(builder: NodeBuilder): Node {
    const built = (): Iterable<Node> => (builder as unknown as { nodes: Iterable<Node> }).nodes;
    const before = new Set(built());
    this.node.build(builder);
    const added = [...built()].filter((node) => !before.has(node));
    const filled = new Set(added.flatMap(ownUniformsOf));
    for (const node of added) if (holdsData(node) && !filled.has(node)) this.#inputs.add(node);
    if (added.length > 0) this.#mayDiscard = added.some(isDiscard);
    return this.node;
  }

  /** Adds nothing until it has been built, and so drawn. */
  sign(signature: Signature): void {
    signature.add(this.id);
    for (const node of this.#inputs) signNode(signature, node);
  }
}
