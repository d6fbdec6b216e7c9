import { parseExpression } from './parse.ts';
import { evaluate, fail } from './syntax.ts';

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\w+|\+\+|--|&&|\|\||[-+*/<>=!]=|\S/gi;

interface Macro {
  readonly parameters?: string[];
  readonly body: string[];
}

const tokenise = (text: string): string[] => text.match(TOKEN) ?? [];

/** The arguments in the brackets that open at `start`, and where those close. */
function readArguments(tokens: string[], start: number): { args: string[][]; end: number } {
  const args: string[][] = [[]];
  for (let end = start + 1, depth = 0; end < tokens.length; end++) {
    const token = tokens[end];
    depth += Number(token === '(') - Number(token === ')');
    if (depth < 0) return { args, end };
    if (token === ',' && depth === 0) args.push([]);
    else args.at(-1)!.push(token);
  }
  return fail(`the brackets after ${tokens[start - 1]} do not close`);
}

/** `open` names the macros that are being expanded. Those stand for themselves, and a space keeps them so for good. */
function expand(tokens: string[], macros: Map<string, Macro>, open: string[] = []): string[] {
  const expanded: string[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const name = tokens[at];
    const macro = open.includes(name) ? undefined : macros.get(name);
    if (!macro || (macro.parameters && tokens[at + 1] !== '(')) {
      expanded.push(open.includes(name) ? `${name} ` : name);
      continue;
    }
    let { body } = macro;
    if (macro.parameters) {
      const { parameters } = macro;
      const { args, end } = readArguments(tokens, at + 1);
      if (args.length !== Math.max(parameters.length, 1)) fail(`${name} takes ${parameters.length} arguments`);
      const values = args.map((arg) => expand(arg, macros, open));
      body = body.flatMap((token) => values[parameters.indexOf(token)] ?? token);
      at = end;
    }
    expanded.push(...expand(body, macros, [...open, name]));
  }
  return expanded;
}

/** The tokens of `source`, with its conditions decided and its macros expanded. */
export function preprocess(source: string): string[] {
  const macros = new Map<string, Macro>();
  const branches: { isOn: boolean; isDecided: boolean }[] = [];
  const holds = (condition: string): boolean => {
    const known = condition.replace(/defined\s*(?:\(\s*(\w+)\s*\)|(\w+))/g, (_, a, b) => `${+macros.has(a ?? b)}`);
    return evaluate(parseExpression(expand(tokenise(known), macros))) !== 0;
  };
  const isOn = (): boolean => branches.every((branch) => branch.isOn);

  // Code and directives alternate.
  const pieces = source
    .replace(/\\\n/g, '')
    .replace(COMMENTS, ' ')
    .split(/^[ \t]*#(.*)/m);
  const tokens = pieces.flatMap((piece, index) => {
    if (index % 2 === 0) return isOn() ? expand(tokenise(piece), macros) : [];
    const [, directive, rest] = /^\s*(\w*)\s*(.*)/.exec(piece)!;
    const condition = { ifdef: `defined ${rest}`, ifndef: `!defined ${rest}`, else: '1' }[directive] ?? rest;
    if (/^if(n?def)?$/.test(directive)) branches.push({ isOn: false, isDecided: !isOn() });
    if (/^(if(n?def)?|elif|else|endif)$/.test(directive)) {
      const branch = branches.at(-1) ?? fail(`#${directive} has no #if`);
      if (directive === 'endif') branches.pop();
      else branch.isOn = !branch.isDecided && holds(condition);
      branch.isDecided ||= branch.isOn;
    } else if (isOn()) {
      if (directive !== 'define') fail(`#${directive} is not supported`);
      const [, name, parameters, body] = /^(\w*)(\(.*?\))?(.*)/.exec(rest)!;
      macros.set(name, { parameters: parameters ? (parameters.match(/\w+/g) ?? []) : undefined, body: tokenise(body) });
    }
    return [];
  });
  if (branches.length > 0) fail('an #if has no #endif');
  return tokens.map((token) => token.trim());
}
