// Finds where a `positionNode` can put a mesh, by running its arithmetic on intervals. Maps are cropped to their
// casters, so a vertex outside its mesh's bounds would cast nothing.
import { normalLocal, positionLocal } from 'three/tsl';
import { NodeUpdateType, UnsignedByteType } from 'three/webgpu';
import type { Box3, BufferAttribute, BufferGeometry, Node, Texture } from 'three/webgpu';
import { versionOf } from '../../scene/geometry-shape.ts';
import { hull, OPERATIONS, SIGNED_UNIT, UNIT, UNKNOWN, type Interval } from './intervals.ts';
import { referredTo, type WatchedNode } from './node-inputs.ts';

/** An interval for each component. A single one stands for them all. */
type Range = readonly Interval[];

/** The fields of all the types of node that are understood. */
interface Term extends Node, Record<Link, Term>, Record<'op' | 'method' | 'components' | 'convertTo', string> {
  object: unknown;
  property: string;
  value: unknown;
  nodes: Term[];
  intent?: boolean;
  attribute: BufferAttribute | null;
  getAttributeName(): string;
}

type Link = 'node' | `${'a' | 'b' | 'c' | 'if' | 'else' | 'target' | 'source' | 'output'}Node`;

const ANYTHING: Range = [UNKNOWN];
const attributeRanges = new WeakMap<object, { version: number; range: Range }>();

const at = (range: Range, index: number): Interval => (range.length === 1 ? range[0] : (range[index] ?? UNKNOWN));
const indicesOf = (components: string): number[] => [...components].map((letter) => 'xyzw'.indexOf(letter));

function combine(operate: (...inputs: Interval[]) => Interval, inputs: Range[]): Range {
  const length = Math.max(...inputs.map((range) => range.length));
  return Array.from({ length }, (_, index) => operate(...inputs.map((range) => at(range, index))));
}

function rangeOfValue(value: unknown): Range {
  const numbers = typeof value === 'number' ? [value] : (value as { toArray?(): number[] } | null)?.toArray?.();
  return numbers && numbers.length <= 4 ? numbers.map((number) => hull(number)) : ANYTHING;
}

function rangeOfAttribute(attribute: BufferAttribute | null | undefined): Range {
  if (!attribute || Object.keys(attribute).some((key) => key.startsWith('isStorage'))) return ANYTHING;
  const version = versionOf(attribute);
  if (attributeRanges.get(attribute)?.version !== version) {
    const range = Array.from({ length: attribute.itemSize }, (_, component): Interval => {
      let [least, most] = [Infinity, -Infinity];
      for (let i = 0; i < attribute.count; i++) {
        least = Math.min(least, attribute.getComponent(i, component));
        most = Math.max(most, attribute.getComponent(i, component));
      }
      return [least, most];
    });
    attributeRanges.set(attribute, { version, range });
  }
  return attributeRanges.get(attribute)!.range;
}

class RangeFinder {
  readonly #variables = new Map<Node, Range>();
  /** Graphs share their nodes. It holds until the next assignment. */
  readonly #found = new Map<Node, Range>();
  readonly #bodies: ReadonlyMap<Node, Node>;
  readonly #geometry: BufferGeometry;

  constructor({ bodies }: WatchedNode, geometry: BufferGeometry, { min, max }: Box3) {
    this.#bodies = bodies;
    this.#geometry = geometry;
    this.#variables.set(positionLocal, [hull(min.x, max.x), hull(min.y, max.y), hull(min.z, max.z)]);
    this.#variables.set(normalLocal, [SIGNED_UNIT, SIGNED_UNIT, SIGNED_UNIT]);
  }

  readonly of = (node: Node | null | undefined): Range => {
    if (!node) return ANYTHING;
    const range = this.#variables.get(node) ?? this.#found.get(node) ?? this.#evaluate(node as Term);
    this.#found.set(node, range);
    return range;
  };

  #evaluate(node: Term): Range {
    if (this.#bodies.has(node)) return this.of(this.#bodies.get(node));
    switch (node.type) {
      case 'VarNode':
      case 'VaryingNode':
      case 'SubBuild':
        return this.of(node.node);
      case 'ConstNode':
      case 'UniformNode':
        return node.updateType === NodeUpdateType.NONE ? rangeOfValue(node.value) : ANYTHING;
      case 'ReferenceNode':
        return rangeOfValue(referredTo(node));
      case 'AttributeNode':
        return rangeOfAttribute(this.#geometry.getAttribute(node.getAttributeName()) as BufferAttribute);
      case 'BufferAttributeNode':
        return rangeOfAttribute(node.attribute);
      case 'TextureNode':
        return (node.value as Texture).type === UnsignedByteType ? [UNIT, UNIT, UNIT, UNIT] : ANYTHING;
      case 'SplitNode':
        return indicesOf(node.components).map((index) => at(this.of(node.node), index));
      case 'ConvertNode':
        return this.#convert(this.of(node.node), node.convertTo);
      case 'JoinNode': {
        const joined = node.nodes.flatMap(this.of);
        return joined.length === Number(node.nodeType?.at(-1)) ? this.#convert(joined, node.nodeType!) : ANYTHING;
      }
      case 'ConditionalNode':
        return combine((a, b) => hull(...a, ...b), [this.of(node.ifNode), this.of(node.elseNode)]);
      case 'OperatorNode':
      case 'MathNode': {
        const operate = OPERATIONS[node.op ?? node.method];
        return operate ? combine(operate, [node.aNode, node.bNode, node.cNode].filter(Boolean).map(this.of)) : ANYTHING;
      }
      case 'StackNode':
        return node.nodes.every((statement) => this.#run(statement)) ? this.of(node.outputNode) : ANYTHING;
      default:
        return ANYTHING;
    }
  }

  #convert(range: Range, type: string): Range {
    if (type === 'float') return range.slice(0, 1);
    return /^vec\d$/.test(type) ? indicesOf('xyzw'.slice(0, Number(type[3]))).map((i) => at(range, i)) : ANYTHING;
  }

  /** False for a branch or a loop. */
  #run(statement: Term): boolean {
    if (statement.type === 'LoopNode' || (statement.ifNode && 'jsFunc' in statement.ifNode)) return false;
    if (statement.type === 'VarNode' && !statement.intent) this.#variables.set(statement, this.of(statement));
    // A call may assign too.
    if (this.#bodies.has(statement)) this.of(statement);
    if (statement.type !== 'AssignNode') return true;
    const { targetNode: target } = statement;
    const value = this.of(statement.sourceNode);
    if (target.type === 'SplitNode') {
      const whole = [...this.of(target.node)];
      indicesOf(target.components).forEach((index, i) => (whole[index] = at(value, i)));
      this.#variables.set(
        target.node,
        Array.from(whole, (interval) => interval ?? UNKNOWN),
      );
    } else {
      this.#variables.set(
        target,
        combine((_, assigned) => assigned, [this.of(target), value]),
      );
    }
    this.#found.clear();
    return true;
  }
}

/** Moves a box to where a node puts what it holds. False if that is not known along some axis, which stays as it is. */
export function moveBox(box: Box3, position: WatchedNode, geometry: BufferGeometry): boolean {
  const range = new RangeFinder(position, geometry, box).of(position.node);
  const known = [0, 1, 2].filter((axis) => at(range, axis).every(Number.isFinite));
  for (const axis of known) {
    box.min.setComponent(axis, at(range, axis)[0]);
    box.max.setComponent(axis, at(range, axis)[1]);
  }
  return known.length === 3;
}
