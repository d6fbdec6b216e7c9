// The part of GLSL that the library's shaders are written in.

export type Expression =
  | { kind: 'literal'; type: 'float' | 'int' | 'bool'; text: string }
  | { kind: 'name'; name: string }
  | { kind: 'call'; name: string; args: Expression[] }
  | { kind: 'member'; of: Expression; name: string }
  | { kind: 'index'; of: Expression; index: Expression }
  | { kind: 'unary'; operator: string; of: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'choice'; test: Expression; yes: Expression; no: Expression }
  /** Also `++` and `--`. `operator` is what comes before the `=`. */
  | { kind: 'assign'; operator: string; target: Expression; value: Expression; isPostfix?: boolean };

export interface Variable {
  readonly name: string;
  readonly type: string;
  readonly qualifiers: readonly string[];
  /** Of an array. */
  readonly length?: number;
  readonly value?: Expression;
}

export type Statement =
  | { kind: 'block'; body: Statement[] }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'expression'; value: Expression }
  | { kind: 'if'; test: Expression; yes: Statement; no?: Statement }
  | { kind: 'loop'; test: Expression; testsFirst: boolean; step?: Expression; body: Statement }
  | { kind: 'jump'; word: string; value?: Expression };

export type Declaration = {
  readonly name: string;
  /** Its source, less the qualifiers that tie it to a stage of its own. */
  readonly tokens: readonly string[];
} & (
  | ({ kind: 'variable' } & Variable)
  | { kind: 'struct'; fields: Variable[] }
  | { kind: 'function'; type: string; parameters: Variable[]; body: Statement[] }
);

export type Declarations = ReadonlyMap<string, Declaration>;

export function fail(problem: string): never {
  throw new Error(`Shadowlab cannot translate this GLSL: ${problem}`);
}

const ARITHMETIC: Record<string, (left: number, right: number) => number | boolean> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.trunc(left / right),
  '<': (left, right) => left < right,
  '>': (left, right) => left > right,
  '<=': (left, right) => left <= right,
  '>=': (left, right) => left >= right,
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '&&': (left, right) => left !== 0 && right !== 0,
  '||': (left, right) => left !== 0 || right !== 0,
};

/** The value of an `#if`'s condition or of an array's length. */
export function evaluate(node: Expression): number {
  if (node.kind === 'literal' && node.type === 'int') return Number(node.text);
  if (node.kind === 'unary') return node.operator === '!' ? Number(!evaluate(node.of)) : -evaluate(node.of);
  if (node.kind === 'binary' && node.operator in ARITHMETIC)
    return Number(ARITHMETIC[node.operator](evaluate(node.left), evaluate(node.right)));
  return fail(`${node.kind === 'name' ? node.name : `a ${node.kind}`} is not a constant whole number`);
}
