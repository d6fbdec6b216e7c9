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
  if (node.isMaterialReferenceNode || 'isUniformGroup' in node || node.type === 'ModelNode') return false;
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

export function referredTo({ object, property }: { object: unknown; property: string }): unknown {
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

/** What three's builders have, but their types leave out. */
interface Builder extends NodeBuilder {
  readonly nodes: Iterable<AnyNode>;
  getNodeProperties(node: Node): { outputNode: Node | null };
}

/** Stands for one of the app's nodes, and notes what is built for it: the body of an `Fn` exists only then. */
export class WatchedNode extends Node {
  /** Rises whenever a build has shown more of a graph. */
  static discoveries = 0;
  static readonly #ofNode = new WeakMap<Node, WatchedNode>();
  readonly node: Node;
  /** By each call of an `Fn`. */
  readonly bodies: Map<Node, Node> = new Map();
  readonly #inputs = new Set<Node>();
  #mayDiscard: boolean;
  #hasHiddenNodes: boolean;

  static of(node: Node): WatchedNode {
    if (!WatchedNode.#ofNode.has(node)) WatchedNode.#ofNode.set(node, new WatchedNode(node));
    return WatchedNode.#ofNode.get(node)!;
  }

  constructor(node: Node) {
    super();
    this.node = node;
    const graph = new Set<AnyNode>([node]);
    for (const each of graph) for (const child of each.getChildren()) graph.add(child);
    this.#hasHiddenNodes = [...graph].some((each) => each.isShaderCallNodeInternal);
    // What has never been built has never been drawn, so nothing of it can be out of date.
    if (!this.#hasHiddenNodes) this.#note([...graph]);
    this.#mayDiscard = this.#hasHiddenNodes || [...graph].some(isDiscard);
  }

  /** Exact once it has been built. */
  get mayDiscard(): boolean {
    return this.#mayDiscard;
  }

  override generateNodeType(builder: NodeBuilder): string {
    return this.node.getNodeType(builder);
  }

  override setup(builder: NodeBuilder): Node {
    if (!this.#hasHiddenNodes) return this.node;
    const before = new Set((builder as Builder).nodes);
    this.node.build(builder);
    // The builder's list has what a branch builds out of sight, and lacks the calls themselves.
    const graph = new Set<AnyNode>([this.node, ...[...(builder as Builder).nodes].filter((node) => !before.has(node))]);
    for (const each of graph) {
      const body = each.isShaderCallNodeInternal && (builder as Builder).getNodeProperties(each).outputNode;
      if (body) this.bodies.set(each, body);
      for (const child of [...each.getChildren(), body || each]) graph.add(child);
    }
    this.#note([...graph]);
    this.#mayDiscard = [...graph].some(isDiscard);
    this.#hasHiddenNodes = false;
    WatchedNode.discoveries++;
    return this.node;
  }

  sign(signature: Signature): void {
    signature.add(2 * this.id + Number(this.#hasHiddenNodes));
    for (const node of this.#inputs) signNode(signature, node);
  }

  #note(nodes: Node[]): void {
    const filled = new Set(nodes.flatMap(ownUniformsOf));
    for (const node of nodes) if (holdsData(node) && !filled.has(node)) this.#inputs.add(node);
  }
}
