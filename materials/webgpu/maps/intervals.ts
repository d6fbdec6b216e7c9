/** The least and the greatest that a number can be. Both are NaN if that is not known. */
export type Interval = readonly [number, number];

export const UNKNOWN: Interval = [NaN, NaN];
export const UNIT: Interval = [0, 1];
export const SIGNED_UNIT: Interval = [-1, 1];

export const hull = (...values: number[]): Interval => [Math.min(...values), Math.max(...values)];

const add = (a: Interval, b: Interval): Interval => [a[0] + b[0], a[1] + b[1]];
const subtract = (a: Interval, b: Interval): Interval => [a[0] - b[1], a[1] - b[0]];
const multiply = (a: Interval, b: Interval): Interval => hull(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]);
const monotonic =
  (apply: (value: number) => number) =>
  ([least, most]: Interval): Interval =>
    hull(apply(least), apply(most));

/** By the name that three gives an operator or a function. Each works on one component. */
export const OPERATIONS: Record<string, ((...inputs: Interval[]) => Interval) | undefined> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': (a, b) => (b[0] * b[1] > 0 ? multiply(a, [1 / b[1], 1 / b[0]]) : UNKNOWN),
  '%': (_, b) => hull(0, ...b),
  negate: monotonic((value) => -value),
  oneMinus: monotonic((value) => 1 - value),
  floor: monotonic(Math.floor),
  ceil: monotonic(Math.ceil),
  round: monotonic(Math.round),
  sqrt: monotonic(Math.sqrt),
  exp: monotonic(Math.exp),
  abs: ([least, most]) => [Math.max(least, -most, 0), Math.max(-least, most)],
  min: (a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])],
  max: (a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])],
  pow: (a, b) => (a[0] >= 0 ? hull(...a.flatMap((base) => b.map((power) => base ** power))) : UNKNOWN),
  clamp: (_, low, high) => [low[0], high[1]],
  mix: (a, b, t) => hull(...t.flatMap((at) => add(multiply(a, [1 - at, 1 - at]), multiply(b, [at, at])))),
  sin: () => SIGNED_UNIT,
  cos: () => SIGNED_UNIT,
  sign: () => SIGNED_UNIT,
  normalize: () => SIGNED_UNIT,
  fract: () => UNIT,
  step: () => UNIT,
  smoothstep: () => UNIT,
};
