import { evaluate, fail } from './syntax.ts';
import type { Declaration, Declarations, Expression, Statement, Variable } from './syntax.ts';

const QUALIFIER = /^(const|uniform|in|out|inout|varying|centroid|highp|mediump|lowp)$/;
const NAME = /^[a-z_]\w*$/i;
/** From the loosest to the tightest. */
const OPERATORS = [['||'], ['&&'], ['==', '!='], ['<', '>', '<=', '>='], ['+', '-'], ['*', '/']];
const ONE: Expression = { kind: 'literal', type: 'int', text: '1' };

class Parser {
  readonly #tokens: readonly string[];
  #at = 0;

  constructor(tokens: readonly string[]) {
    this.#tokens = tokens;
  }

  get next(): string {
    return this.#tokens[this.#at] ?? '';
  }

  expect(token: string): void {
    if (!this.#take(token)) this.#fail(token || 'the end');
  }

  declaration(): Declaration {
    if (this.#take('layout')) while (this.next && this.#tokens[this.#at++] !== ')');
    const qualifiers = this.#qualifiers();
    const start = this.#at;
    const tokens = (): string[] => this.#tokens.slice(start, this.#at);
    if (this.#take('struct')) {
      const name = this.#name();
      const fields: Variable[] = [];
      for (this.expect('{'); !this.#take('}'); this.expect(';')) fields.push(this.#variable());
      this.expect(';');
      return { kind: 'struct', name, fields, tokens: tokens() };
    }
    const variable = this.#variable(qualifiers);
    if (this.#take('(')) {
      const parameters = this.#list(() => this.#variable());
      this.expect('{');
      const body = this.#block();
      return { kind: 'function', name: variable.name, type: variable.type, parameters, body, tokens: tokens() };
    }
    this.expect(';');
    return { kind: 'variable', ...variable, tokens: [...qualifiers.filter((word) => word === 'const'), ...tokens()] };
  }

  expression(): Expression {
    const left = this.#binary(0);
    if (this.#take('?')) {
      const yes = this.expression();
      this.expect(':');
      return { kind: 'choice', test: left, yes, no: this.expression() };
    }
    const operator = this.#take('=', '+=', '-=', '*=', '/=');
    if (!operator) return left;
    return { kind: 'assign', operator: operator.slice(0, -1), target: left, value: this.expression() };
  }

  #fail(wanted: string): never {
    const before = this.#tokens.slice(Math.max(this.#at - 8, 0), this.#at).join(' ');
    return fail(`expected ${wanted} but found ${this.next || 'the end'} after "${before}"`);
  }

  #take(...tokens: string[]): string | undefined {
    return tokens.includes(this.next) ? (this.#tokens[this.#at++] ?? 'end') : undefined;
  }

  #name(): string {
    return NAME.test(this.next) ? this.#tokens[this.#at++] : this.#fail('a name');
  }

  #qualifiers(): string[] {
    const qualifiers: string[] = [];
    while (QUALIFIER.test(this.next)) qualifiers.push(this.#name());
    return qualifiers;
  }

  /** Up to and with the closing bracket. */
  #list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.#take(')')) {
      if (items.length > 0) this.expect(',');
      items.push(read());
    }
    return items;
  }

  #before(closing: string): Expression {
    const value = this.expression();
    this.expect(closing);
    return value;
  }

  #condition(): Expression {
    this.expect('(');
    return this.#before(')');
  }

  #variable(qualifiers = this.#qualifiers()): Variable {
    const type = this.#name();
    const name = this.#name();
    const length = this.#take('[') ? evaluate(this.#before(']')) : undefined;
    return { qualifiers, type, name, length, value: this.#take('=') ? this.expression() : undefined };
  }

  #block(): Statement[] {
    const body: Statement[] = [];
    while (!this.#take('}')) body.push(this.#statement());
    return body;
  }

  #statement(): Statement {
    if (this.#take(';')) return { kind: 'block', body: [] };
    if (this.#take('{')) return { kind: 'block', body: this.#block() };
    if (this.#take('if')) {
      const [test, yes] = [this.#condition(), this.#statement()];
      return { kind: 'if', test, yes, no: this.#take('else') ? this.#statement() : undefined };
    }
    if (this.#take('while'))
      return { kind: 'loop', testsFirst: true, test: this.#condition(), body: this.#statement() };
    if (this.#take('do')) {
      const body = this.#statement();
      this.expect('while');
      const test = this.#condition();
      this.expect(';');
      return { kind: 'loop', testsFirst: false, test, body };
    }
    if (this.#take('for')) {
      this.expect('(');
      const [first, test, step] = [this.#statement(), this.#before(';'), this.#before(')')];
      return { kind: 'block', body: [first, { kind: 'loop', testsFirst: true, test, step, body: this.#statement() }] };
    }
    const word = this.#take('return', 'break', 'continue', 'discard');
    if (word) return { kind: 'jump', word, value: this.#take(';') ? undefined : this.#before(';') };
    if (!NAME.test(this.next) || !NAME.test(this.#tokens[this.#at + 1] ?? ''))
      return { kind: 'expression', value: this.#before(';') };
    const variable = this.#variable();
    this.expect(';');
    return { kind: 'variable', variable };
  }

  #binary(level: number): Expression {
    if (level === OPERATORS.length) return this.#unary();
    let left = this.#binary(level + 1);
    for (let operator; (operator = this.#take(...OPERATORS[level]));)
      left = { kind: 'binary', operator, left, right: this.#binary(level + 1) };
    return left;
  }

  #unary(): Expression {
    const prefix = this.#take('-', '!', '++', '--');
    if (prefix?.length === 1) return { kind: 'unary', operator: prefix, of: this.#unary() };
    if (prefix) return { kind: 'assign', operator: prefix[0], target: this.#unary(), value: ONE };
    let of = this.#primary();
    for (let suffix; (suffix = this.#take('.', '[', '++', '--'));) {
      if (suffix === '.') of = { kind: 'member', of, name: this.#name() };
      else if (suffix === '[') of = { kind: 'index', of, index: this.#before(']') };
      else of = { kind: 'assign', operator: suffix[0], target: of, value: ONE, isPostfix: true };
    }
    return of;
  }

  #primary(): Expression {
    if (this.#take('(')) return this.#before(')');
    const text = this.next;
    if (this.#take('true', 'false')) return { kind: 'literal', type: 'bool', text };
    if (/^\.?\d/.test(text) && this.#take(text))
      return { kind: 'literal', type: /^\d+$/.test(text) ? 'int' : 'float', text };
    const name = this.#name();
    return this.#take('(') ? { kind: 'call', name, args: this.#list(() => this.expression()) } : { kind: 'name', name };
  }
}

export function parseExpression(tokens: readonly string[]): Expression {
  const parser = new Parser(tokens);
  const expression = parser.expression();
  parser.expect('');
  return expression;
}

/** The structs, globals and functions of preprocessed GLSL, by name. */
export function parse(tokens: readonly string[]): Declarations {
  const declarations = new Map<string, Declaration>();
  for (const parser = new Parser(tokens); parser.next;) {
    const declaration = parser.declaration();
    const { name } = declaration;
    if (declarations.has(name)) fail(`${name} is declared twice`);
    // Globals are renamed token by token.
    if (/^([xyzw]{1,4}|[rgba]{1,4})$/.test(name)) fail(`the global ${name} is named like a swizzle`);
    declarations.set(name, declaration);
  }
  return declarations;
}

/** `name` and all that it uses, each after what it uses itself. */
export function withDependencies(declarations: Declarations, name: string): Declaration[] {
  const needed = new Set([name]);
  for (const user of needed) {
    const { tokens } = declarations.get(user) ?? fail(`${user} is not declared`);
    tokens.forEach((token, at) => declarations.has(token) && tokens[at - 1] !== '.' && needed.add(token));
  }
  return [...declarations.values()].filter((declaration) => needed.has(declaration.name));
}
