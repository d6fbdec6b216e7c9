import { fail, type Declaration, type Declarations, type Expression, type Statement, type Variable } from './syntax.ts';
import { apply, builtInType, callBuiltIn, construct, isBuiltInType, isMatrix, isVector } from './wgsl-builtins.ts';
import { operate, readTexture, scalarOf, sizeOf, vectorOf, type TextureBinding, type Value } from './wgsl-builtins.ts';

/** What the shader around a translation calls its globals, and how it binds its textures. */
export interface Linkage {
  nameOf(global: string): string;
  bindingOf(sampler: string): TextureBinding;
}

interface Local extends Value {
  isWritten?: boolean;
}

const isOutput = ({ qualifiers }: Variable): boolean => qualifiers.includes('out') || qualifiers.includes('inout');
const valueType = ({ type, length }: Variable): string => (length === undefined ? type : `${type}[]`);

/**
 * Writes one declaration. In WGSL an assignment is no expression and there is no `?:`, so an expression may put
 * statements ahead of the one that it is in. Locals and fields end in `_`, which keeps them off WGSL's reserved words.
 */
class Writer {
  readonly #declarations: Declarations;
  readonly #linkage: Linkage;
  #scope = new Map<string, Local>();
  #lines: string[] = [];
  #temporaries = 0;
  /** Counts calls of the source's functions and reads of textures, which must not run where GLSL skips them. */
  #calls = 0;

  constructor(declarations: Declarations, linkage: Linkage) {
    this.#declarations = declarations;
    this.#linkage = linkage;
  }

  declaration(node: Declaration): string {
    const name = this.#linkage.nameOf(node.name);
    if (node.kind === 'struct')
      return `struct ${name} { ${node.fields.map((field) => `${field.name}_: ${this.#typeOf(field)}`).join(', ')} }`;
    if (node.kind === 'variable') {
      const value = node.value ? ` = ${this.#value(node.value).code}` : '';
      if (this.#lines.length > 0) fail(`the first value of ${node.name} is too involved`);
      return `${node.qualifiers.includes('const') ? 'const' : 'var<private>'} ${name}: ${this.#typeOf(node)}${value};`;
    }
    const locals = node.parameters.map((parameter) => this.#declare(parameter, isOutput(parameter)));
    const body = this.#block(node.body);
    const copies: string[] = [];
    const parameters = node.parameters.map((parameter, index) => {
      const type = this.#typeOf(parameter);
      if (isOutput(parameter)) return `${parameter.name}_: ptr<function, ${type}>`;
      if (!locals[index].isWritten) return `${parameter.name}_: ${type}`;
      copies.push(`var ${parameter.name}_ = given${index};\n`);
      return `given${index}: ${type}`;
    });
    const result = node.type === 'void' ? '' : ` -> ${this.#typeOf(node)}`;
    return `fn ${name}(${parameters.join(', ')})${result} {\n${copies.join('')}${body.slice(2)}`;
  }

  #typeOf({ type, length }: { type: string; length?: number }): string {
    if (length !== undefined) return `array<${this.#typeOf({ type })}, ${length}>`;
    if (isBuiltInType(type)) return builtInType(type);
    return this.#declarations.get(type)?.kind === 'struct' ? this.#linkage.nameOf(type) : fail(`${type} is no type`);
  }

  #declare(variable: Variable, isPointer = false): Local {
    const local = { type: valueType(variable), code: isPointer ? `(*${variable.name}_)` : `${variable.name}_` };
    this.#scope.set(variable.name, local);
    return local;
  }

  /** Runs `write` in a scope of its own, and returns the statements that it wrote. */
  #capture<Result>(write: () => Result): [lines: string, result: Result] {
    const [lines, scope] = [this.#lines, this.#scope];
    [this.#lines, this.#scope] = [[], new Map(scope)];
    const result = write();
    const written = this.#lines.map((line) => `${line}\n`).join('');
    [this.#lines, this.#scope] = [lines, scope];
    return [written, result];
  }

  #block(body: Statement[]): string {
    return `{\n${this.#capture(() => body.forEach((statement) => this.#statement(statement)))[0]}}`;
  }

  #body(node: Statement): string {
    return this.#block(node.kind === 'block' ? node.body : [node]);
  }

  #statement(node: Statement): void {
    this.#lines.push(...[this.#lastLineOf(node)].filter(Boolean));
  }

  #lastLineOf(node: Statement): string {
    switch (node.kind) {
      case 'block':
        return this.#block(node.body);
      case 'variable': {
        const { variable } = node;
        const value = variable.value ? ` = ${this.#value(variable.value).code}` : '';
        return `var ${this.#declare(variable).code}: ${this.#typeOf(variable)}${value};`;
      }
      case 'expression': {
        const { value } = node;
        const { code, type } = this.#value(value.kind === 'assign' ? { ...value, isPostfix: false } : value);
        return value.kind === 'assign' ? '' : `${type === 'void' ? '' : '_ = '}${code};`;
      }
      case 'if':
        return `if ${this.#value(node.test).code} ${this.#body(node.yes)}${node.no ? ` else ${this.#body(node.no)}` : ''}`;
      case 'loop': {
        const [ahead, test] = this.#capture(() => this.#value(node.test).code);
        const body = this.#body(node.body);
        if (!node.testsFirst) return `loop {\n${body}\ncontinuing {\n${ahead}break if !${test};\n}\n}`;
        const step = this.#block(node.step ? [{ kind: 'expression', value: node.step }] : []);
        return `loop {\n${ahead}if !${test} { break; }\n${body}\ncontinuing ${step}\n}`;
      }
      case 'jump':
        return node.value ? `return ${this.#value(node.value).code};` : `${node.word};`;
    }
  }

  /** A value that can be used twice, and is worked out once. */
  readonly #pin = (value: Value): Value => (/^[\w.]+$/.test(value.code) ? value : this.#copy(value));

  #copy({ type, code }: Value): Value {
    const name = `t${this.#temporaries++}`;
    this.#lines.push(`let ${name} = ${code};`);
    return { type, code: name };
  }

  #value(node: Expression): Value {
    switch (node.kind) {
      case 'literal':
        return { type: node.type, code: node.text + { float: 'f', int: 'i', bool: '' }[node.type] };
      case 'name':
        return this.#scope.get(node.name) ?? this.#global(node.name);
      case 'member':
        return this.#member(this.#value(node.of), node.name);
      case 'index': {
        const { type, code } = this.#value(node.of);
        const element = isMatrix(type) ? `vec${sizeOf(type)}` : isVector(type) ? scalarOf(type) : type.slice(0, -2);
        return { type: element, code: `${code}[${this.#value(node.index).code}]` };
      }
      case 'unary': {
        const { type, code } = this.#value(node.of);
        return { type, code: `(${node.operator}${code})` };
      }
      case 'binary':
        return this.#binary(node.operator, this.#value(node.left), node.right);
      case 'choice':
        return this.#choose(this.#value(node.test), node.yes, node.no);
      case 'assign':
        return this.#assign(node);
      case 'call':
        return this.#call(node.name, node.args);
    }
  }

  #global(name: string): Value {
    const global = this.#declarations.get(name);
    if (global?.kind !== 'variable') fail(`${name} is not declared`);
    return { type: valueType(global), code: this.#linkage.nameOf(name) };
  }

  #member({ type, code }: Value, name: string): Value {
    if (isVector(type)) return { type: vectorOf(scalarOf(type), name.length), code: `${code}.${name}` };
    const struct = this.#declarations.get(type);
    const field = struct?.kind === 'struct' && struct.fields.find((candidate) => candidate.name === name);
    return field ? { type: valueType(field), code: `${code}.${name}_` } : fail(`${type} has no field ${name}`);
  }

  #binary(operator: string, left: Value, right: Expression): Value {
    if (operator !== '&&' && operator !== '||') return operate(operator, left, this.#value(right));
    const calls = this.#calls;
    const [ahead, { code }] = this.#capture(() => this.#value(right));
    // Without a call there is nothing worth a branch.
    if (!ahead)
      return { type: 'bool', code: `(${left.code} ${calls === this.#calls ? operator[0] : operator} ${code})` };
    const name = `t${this.#temporaries++}`;
    this.#lines.push(`var ${name} = ${left.code};`, `if ${operator === '&&' ? '' : '!'}${name} {`);
    this.#lines.push(`${ahead}${name} = ${code};\n}`);
    return { type: 'bool', code: name };
  }

  #choose(test: Value, ...options: [Expression, Expression]): Value {
    const calls = this.#calls;
    const [[aheadOfYes, yes], [aheadOfNo, no]] = options.map((option) => this.#capture(() => this.#value(option)));
    const { type } = yes;
    if (!aheadOfYes && !aheadOfNo && calls === this.#calls && isBuiltInType(type) && !isMatrix(type))
      return { type, code: apply('select', [no, yes, test]) };
    const name = `t${this.#temporaries++}`;
    this.#lines.push(`var ${name}: ${this.#typeOf(yes)};`, `if ${test.code} {\n${aheadOfYes}${name} = ${yes.code};`);
    this.#lines.push(`} else {\n${aheadOfNo}${name} = ${no.code};\n}`);
    return { type, code: name };
  }

  /** Notes that the local which `node` is a part of is written. False if it is a part of a global. */
  #write(node: Expression): boolean {
    if (node.kind === 'member' || node.kind === 'index') return this.#write(node.of);
    if (node.kind !== 'name') fail(`a ${node.kind} cannot be assigned to`);
    const local = this.#scope.get(node.name);
    if (local) local.isWritten = true;
    return local !== undefined;
  }

  #assign(node: Extract<Expression, { kind: 'assign' }>): Value {
    this.#write(node.target);
    const target = this.#value(node.target);
    const result = node.isPostfix ? this.#copy(target) : target;
    let value = this.#value(node.value);
    // The 1 of `++` is an int.
    if (value.type === 'int') value = construct(scalarOf(target.type), [value], this.#pin);
    if (node.operator) value = operate(node.operator, target, value);
    const swizzle = /^(.*)\.([xyzwrgba]{2,4})$/.exec(target.code);
    if (swizzle) {
      const { code } = this.#copy(value);
      this.#lines.push(...swizzle[2].split('').map((part, index) => `${swizzle[1]}.${part} = ${code}[${index}];`));
    } else this.#lines.push(`${target.code} = ${value.code};`);
    return result;
  }

  #call(name: string, nodes: Expression[]): Value {
    const args = nodes.map((node) => this.#value(node));
    const callee = this.#declarations.get(name);
    if (isBuiltInType(name)) return construct(name, args, this.#pin);
    if (callee?.kind === 'struct') return { type: name, code: apply(this.#linkage.nameOf(name), args) };
    if (callee?.kind === 'function') {
      this.#calls++;
      if (args.length !== callee.parameters.length) fail(`${name} takes ${callee.parameters.length} arguments`);
      const passed = callee.parameters.map((parameter, index) => {
        const { type, code } = args[index];
        if (type !== valueType(parameter))
          fail(`${name} takes a ${parameter.type} as ${parameter.name}, not a ${type}`);
        if (!isOutput(parameter)) return args[index];
        // WGSL lets no two pointers into one variable be passed, so each gets a copy.
        this.#write(nodes[index]);
        const copy = `t${this.#temporaries++}`;
        this.#lines.push(`var ${copy} = ${code};`);
        return { type, code: `&${copy}`, back: `${code} = ${copy};` };
      });
      const call = { type: callee.type, code: apply(this.#linkage.nameOf(name), passed) };
      const copiesBack = passed.flatMap((arg) => ('back' in arg ? arg.back : []));
      if (copiesBack.length === 0) return call;
      if (call.type === 'void') this.#lines.push(`${call.code};`);
      const result = call.type === 'void' ? { type: 'void', code: '' } : this.#copy(call);
      this.#lines.push(...copiesBack);
      return result;
    }
    const [first] = nodes;
    if (first?.kind !== 'name' || !args[0].type.startsWith('sampler')) return callBuiltIn(name, args, this.#pin);
    this.#calls++;
    return readTexture(name, args[0], this.#pin(args[1]), this.#linkage.bindingOf(first.name));
  }
}

export function toWgsl(declaration: Declaration, declarations: Declarations, linkage: Linkage): string {
  return new Writer(declarations, linkage).declaration(declaration);
}
