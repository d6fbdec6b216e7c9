import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FILTERS, type ShadowAlgorithm } from '../../materials/options.ts';
import { PART_KINDS, partShader } from '../../materials/progressive/history-painter.ts';
import { defines, visibilitySource } from '../../materials/sampling/sources.ts';
import surface from '../../materials/sampling/surface.frag.glsl?raw';
import { parse, parseExpression, withDependencies } from '../../materials/webgpu/glsl/parse.ts';
import { preprocess } from '../../materials/webgpu/glsl/preprocess.ts';
import { evaluate } from '../../materials/webgpu/glsl/syntax.ts';
import { toWgsl, type Linkage } from '../../materials/webgpu/glsl/wgsl.ts';

const linkage: Linkage = { nameOf: (name) => name, bindingOf: () => ({ hasSampler: true, isDepth: false }) };
const expanded = (...lines: string[]) => preprocess(lines.join('\n')).join(' ');

function translate(source: string): string {
  const declarations = parse(preprocess(`vec4 gl_FragCoord;\n${source}`));
  const written = [...declarations.values()].filter(({ tokens }) => !tokens[0].startsWith('sampler'));
  return written.map((node) => toWgsl(node, declarations, linkage)).join('\n');
}

describe('the preprocessor', () => {
  test('expands macros in arguments and over several lines, but none inside itself', () => {
    expect(expanded('#define F(a, b) a * \\', 'b', '#define N (N + 1)', 'F(g(1, 2),', 'F(N, 3)) F')).toBe(
      'g ( 1 , 2 ) * ( N + 1 ) * 3 F',
    );
  });

  test('takes the first branch that holds, and reads nothing in the others', () => {
    const skipped = ['#ifndef A', '#if UNKNOWN', '#else', 'a', '#endif', '#define A 0'];
    const rest = ['#elif defined(A) && A > 1 // two', 'b', '#elif 1', 'c', '#else', 'd', '#endif', 'A'];
    expect(expanded('#define A 2', ...skipped, ...rest)).toBe('b 2');
  });
});

test('operators bind as they do in JavaScript', () => {
  const term = fc.tuple(fc.constantFrom('+', '-', '*', '* -', '<', '>=', '+ !'), fc.nat(9));
  fc.assert(
    fc.property(fc.array(term, { maxLength: 8 }), (terms) => {
      const text = `3 ${terms.flat().join(' ')}`;
      expect(evaluate(parseExpression(preprocess(text))) + 0).toBe(Number(new Function(`return ${text}`)()) + 0);
    }),
    { seed: 1 },
  );
});

test('a function brings along only what it uses, in order', () => {
  const source = 'struct S { float u; }; float unused; float k; float f(S s) { return s.unused * k; }';
  const needed = withDependencies(parse(preprocess(source)), 'f');
  expect(needed.map(({ name }) => name)).toEqual(['S', 'k', 'f']);
});

test.each([
  ['#include "a"', '#include is not supported'],
  ['#if 1', 'has no #endif'],
  ['#if MISSING\n#endif', 'MISSING is not a constant'],
  ['#define F(a) a\nF(1, 2)', 'F takes 1 arguments'],
  ['int f() { return 1 << 2; }', 'expected a name but found <'],
  ['void f() {', 'found the end'],
  ['void f() {} void f(int i) {}', 'f is declared twice'],
  ['float f() { return k; }', 'k is not declared'],
  ['float f() { return 2 * 1.0; }', 'mixes types'],
  ['float f() { return determinant(mat2(1.0)); }', 'no function determinant'],
  ['uvec2 k;', 'uvec2 is no type'],
])('%j is refused', (source, reason) => expect(() => translate(source)).toThrow(reason));

test.each(Object.keys(FILTERS) as ShadowAlgorithm[])('every variant of %s translates', (algorithm) => {
  for (const bits of [0, 1, 2, 4, 8, 16, 31]) {
    const [area, sky, tints, cascades, histories] = [1, 2, 4, 8, 16].map((bit) => (bits & bit) > 0);
    const flags = defines({ SMOOTH: area, FACELESS: sky, DARK_BACKS: tints, CENTRES_PIXELS: cascades });
    const source = visibilitySource({
      algorithm,
      plainLights: 2,
      areaLights: Number(area),
      hasSky: sky,
      hasTints: tints,
      cascadedLights: Number(cascades),
      hasHistories: histories,
    });
    const wgsl = translate(`#define NUM_SPOT_LIGHT_MAPS 0\nvec3 cameraPosition;\n${flags}${surface}\n${source}`);
    expect(wgsl).toContain('fn shadowlabVisibility(slot_: i32, isPerspective_: bool) -> f32');
    expect(wgsl).not.toMatch(/undefined|NaN/);
  }
});

test.each(Object.entries(PART_KINDS))("progressive's shader for a part of a %s translates", (_, kind) => {
  const wgsl = translate(`vec4 result;\n${partShader({ kind, hasTints: true, cascadedLights: 1 })}`);
  expect(wgsl).toContain('fn main()');
  expect(wgsl).not.toMatch(/undefined|NaN/);
});
