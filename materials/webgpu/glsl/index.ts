// Runs the library's GLSL inside node materials: as it is on the WebGL 2 back end, and as WGSL on WebGPU.
import { code, property } from 'three/tsl';
import { Node, WebGPUCoordinateSystem, type NodeBuilder, type TextureNode } from 'three/webgpu';
import { parse, withDependencies } from './parse.ts';
import { preprocess } from './preprocess.ts';
import { fail, type Declaration, type Declarations, type Variable } from './syntax.ts';
import { bindingOf, uniformNode } from './uniform-nodes.ts';
import { builtInType, isBuiltInType } from './wgsl-builtins.ts';
import { toWgsl, type Linkage } from './wgsl.ts';

/** One set of a program's globals. Each method adds a statement to the `Fn` that is being built. */
export interface GlslInstance {
  /** The value that the global has at this point. */
  get<Type extends string = 'float'>(global: string): Node<Type>;
  set(global: string, value: Node): void;
  /** Arguments and the result are scalars, vectors or matrices. Wrap a function that takes or returns a struct. */
  call<Type extends string = 'float'>(name: string, ...args: Node[]): Node<Type>;
}

/** What both of three's builders can do, but their types leave out. */
interface FragmentBuilder extends NodeBuilder {
  addLineFlowCode(line: string): void;
  getFragCoord(): string;
  getFrontFacing(): string;
}

const STAGE_INPUTS = 'vec4 gl_FragCoord; bool gl_FrontFacing;\n';

const isUniform = (node: Declaration): node is Declaration & Variable =>
  node.kind === 'variable' && node.qualifiers.includes('uniform');
/** Textures and arrays are read where three binds them. Other uniforms are copied into globals. */
const isBound = (node: Declaration): boolean =>
  isUniform(node) && (node.length !== undefined || node.type.startsWith('sampler'));

/** How many instances each shader has. Numbering them by shader lets equal shaders share a pipeline. */
const instanceCounts = new WeakMap<NodeBuilder, number>();

/** A statement of shader text, which may use other nodes. */
class StatementNode extends Node {
  readonly #inputs: (builder: NodeBuilder) => Node[];
  readonly #write: (builder: FragmentBuilder) => string;

  constructor(inputs: (builder: NodeBuilder) => Node[], write: (builder: FragmentBuilder) => string) {
    super('void');
    this.#inputs = inputs;
    this.#write = write;
  }

  override setup(builder: NodeBuilder): null {
    const { getNodeProperties } = builder as unknown as { getNodeProperties(node: Node): object };
    Object.assign(getNodeProperties.call(builder, this), this.#inputs(builder));
    return null;
  }

  override generate(builder: NodeBuilder): string {
    (builder as FragmentBuilder).addLineFlowCode(this.#write(builder as FragmentBuilder));
    return '';
  }
}

/**
 * `out` and `varying` variables are plain globals. `gl_FragCoord.xy` and texture coordinates count a texture's rows
 * as they are stored, on both back ends. `dFdy` looks up the picture on both.
 */
export class GlslProgram {
  readonly #declarations: Declarations;
  readonly #uniforms: Record<string, { value: unknown }>;
  readonly #nodes = new Map<string, Node>();

  /**
   * Uniforms are read from `uniforms` by name, for each render. A sampler's texture may be swapped for another of its
   * kind, or be null. One that holds depths must be there when the shader is built. three binds textures by object, and
   * only when it refreshes one in full: for each draw if its material has a node of its own, else when it has changed.
   */
  constructor(source: string, uniforms: Record<string, { value: unknown }>) {
    this.#declarations = parse(preprocess(STAGE_INPUTS + source));
    this.#uniforms = uniforms;
  }

  /** Inside an `Fn`: a fresh set of the source's globals, for one fragment. */
  instantiate(): GlslInstance {
    const shaders = new WeakMap<NodeBuilder, { prefix: string; declared: Set<string> }>();

    /** Adds a statement that uses the declaration `name`. `write` gets its name in the shader, and `args` as text. */
    const state = (name: string, args: [Node, string][], write: (name: string, args: string[]) => string): void => {
      const needed = withDependencies(this.#declarations, name);
      const inputs = (builder: NodeBuilder): Node[] => [
        ...args.map(([node]) => node),
        ...needed.filter(isUniform).map((variable) => this.#nodeOf(variable, builder)),
      ];
      const statement = new StatementNode(inputs, (builder) => {
        if (!shaders.has(builder)) {
          const count = instanceCounts.get(builder) ?? 0;
          instanceCounts.set(builder, count + 1);
          shaders.set(builder, { prefix: `g${count}_`, declared: new Set() });
        }
        const { prefix, declared } = shaders.get(builder)!;
        const texts = args.map(([node, type]) => node.build(builder, type) as string);
        this.#link(builder, needed, prefix, declared);
        return write(prefix + name, texts);
      });
      statement.toStack();
    };
    const variable = (name: string): Variable => {
      const global = this.#declarations.get(name);
      return global?.kind === 'variable' ? global : fail(`there is no global ${name}`);
    };
    const holder = <Type extends string>(type: string): Node<Type> =>
      isBuiltInType(type) ? (property(type as 'float') as unknown as Node<Type>) : fail(`a ${type} cannot be a node`);

    return {
      get: <Type extends string>(global: string) => {
        const { type } = variable(global);
        const result = holder<Type>(type);
        state(global, [[result as Node, type]], (name, [target]) => `${target} = ${name}`);
        return result;
      },
      set: (global, value) => state(global, [[value, variable(global).type]], (name, [text]) => `${name} = ${text}`),
      call: <Type extends string>(name: string, ...args: Node[]) => {
        const callee = this.#declarations.get(name);
        if (callee?.kind !== 'function') fail(`there is no function ${name}`);
        const { parameters, type } = callee;
        if (args.length !== parameters.length) fail(`${name} takes ${parameters.length} arguments`);
        const typed = args.map((arg, index): [Node, string] => [arg, parameters[index].type]);
        const result = holder<Type>(type === 'void' ? 'float' : type);
        state(name, [[result as Node, type], ...typed].slice(+(type === 'void')) as typeof typed, (linked, texts) =>
          type === 'void' ? `${linked}(${texts})` : `${texts[0]} = ${linked}(${texts.slice(1)})`,
        );
        return result;
      },
    };
  }

  #nodeOf(variable: Variable, { renderer }: NodeBuilder): Node {
    const { name } = variable;
    if (!this.#nodes.has(name)) {
      if (!this.#uniforms[name]) fail(`the uniform ${name} has no value`);
      this.#nodes.set(
        name,
        uniformNode(variable, () => this.#uniforms[name].value, renderer),
      );
    }
    return this.#nodes.get(name)!;
  }

  /** Declares in the shader what of `needed` it lacks, and fills the globals that stand for its inputs. */
  #link(builder: FragmentBuilder, needed: Declaration[], prefix: string, declared: Set<string>): void {
    const isWgsl = builder.renderer.coordinateSystem === WebGPUCoordinateSystem;
    const bound = (name: string): string => this.#nodes.get(name)!.build(builder, 'property') as string;
    const names = new Map(needed.map((node) => [node.name, isBound(node) ? bound(node.name) : prefix + node.name]));
    const linkage: Linkage = {
      nameOf: (name) => names.get(name) ?? name,
      bindingOf: (name) => bindingOf((this.#nodes.get(name) as TextureNode).value, builder.renderer),
    };
    for (const node of needed) {
      if (isBound(node)) continue;
      const { name, tokens } = node;
      if (!declared.has(name)) {
        const text = isWgsl ? toWgsl(node, this.#declarations, linkage) : tokens.map(linkage.nameOf).join(' ');
        code(text).build(builder);
        declared.add(name);
      }
      let input: string | undefined;
      if (name === 'gl_FragCoord') input = builder.getFragCoord().replace(/\.xy$/, '');
      else if (name === 'gl_FrontFacing') input = builder.getFrontFacing();
      else if (isUniform(node)) input = `${isWgsl ? builtInType(node.type) : node.type}(${bound(name)})`;
      if (input) builder.addLineFlowCode(`${prefix}${name} = ${input}`);
    }
  }
}
