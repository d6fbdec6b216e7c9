import { fail } from './syntax.ts';

/** WGSL, and the GLSL type of its value. An array's type ends in `[]`. */
export interface Value {
  readonly code: string;
  readonly type: string;
}

/** How a texture is bound: with a sampler or without, and as depths or as colours. */
export interface TextureBinding {
  readonly hasSampler: boolean;
  readonly isDepth: boolean;
}

const SCALARS: Record<string, string> = { float: 'f32', int: 'i32', bool: 'bool' };

export const isVector = (type: string): boolean => /^[ib]?vec[234]$/.test(type);
export const isMatrix = (type: string): boolean => /^mat[234](x[234])?$/.test(type);
export const isBuiltInType = (type: string): boolean => type in SCALARS || isVector(type) || isMatrix(type);
/** The components of a vector, or the rows of a matrix. */
export const sizeOf = (type: string): number => (type in SCALARS ? 1 : Number(type.at(-1)));
export const columnsOf = (type: string): number => Number(type[3]);
export const scalarOf = (type: string): string => ({ i: 'int', b: 'bool' })[type[0]] ?? 'float';
export const vectorOf = (scalar: string, size: number): string =>
  size === 1 ? scalar : `${scalar === 'float' ? '' : scalar[0]}vec${size}`;

export function builtInType(type: string): string {
  if (isMatrix(type)) return `mat${columnsOf(type)}x${sizeOf(type)}f`;
  return SCALARS[type] ?? `vec${sizeOf(type)}<${SCALARS[scalarOf(type)]}>`;
}

export const apply = (name: string, args: readonly Value[]): string =>
  `${name}(${args.map(({ code }) => code).join(', ')})`;

/** A constructor. WGSL's convert only whole values, drop no components, and fill no diagonal. */
export function construct(type: string, args: Value[], pin: (value: Value) => Value): Value {
  const size = sizeOf(type);
  const make = (parts: Value[]): Value => ({ type, code: apply(builtInType(type), parts) });
  const [first] = args;
  if (args.length === 1 && first.type === type) return first;
  if (!isMatrix(type)) {
    if (args.length === 1 && sizeOf(first.type) > size)
      return make([{ type, code: `${first.code}.${'xyzw'.slice(0, size)}` }]);
    if (args.length === 1 && sizeOf(first.type) === size) return make(args);
    return make(args.map((arg) => construct(vectorOf(scalarOf(type), sizeOf(arg.type)), [arg], pin)));
  }
  const columns = columnsOf(type);
  if (args.length === columns && args.every((arg) => arg.type === `vec${size}`)) return make(args);
  const floats = (count: number, code: (index: number) => string): Value[] =>
    Array.from({ length: count }, (_, index) => ({ type: 'float', code: code(index) }));
  if (args.length === 1) {
    const { code } = pin(first);
    if (isMatrix(first.type)) return make(floats(columns * size, (at) => `${code}[${(at / size) | 0}][${at % size}]`));
    if (first.type === 'float') return make(floats(columns * size, (at) => (at % (size + 1) ? '0f' : code)));
  }
  return make(
    args.flatMap((arg) => {
      const { code } = isVector(arg.type) ? pin(arg) : arg;
      return isVector(arg.type) ? floats(sizeOf(arg.type), (at) => `${code}[${at}]`) : arg;
    }),
  );
}

const COMPONENTWISE =
  /^(abs|sign|floor|ceil|round|fract|sqrt|pow|exp2?|log2?|a?sin|a?cos|tan|radians|min|max|clamp|mix|(smooth)?step|normalize|cross|reflect)$/;
const RENAMED: Record<string, string> = { inversesqrt: 'inverseSqrt', dFdx: 'dpdx', dFdy: '-dpdy' };
const COMPARISONS: Record<string, string> = {
  lessThan: '<',
  lessThanEqual: '<=',
  greaterThan: '>',
  greaterThanEqual: '>=',
};

export function callBuiltIn(name: string, args: Value[], pin: (value: Value) => Value): Value {
  const size = Math.max(...args.map(({ type }) => sizeOf(type)));
  // GLSL lets a scalar stand for a vector.
  const wide = args.map((arg) => construct(vectorOf(scalarOf(arg.type), size), [arg], pin));
  const type = wide[0]?.type;
  if (name === 'mix' && scalarOf(args[2].type) === 'bool') return { type, code: apply('select', wide) };
  if (COMPONENTWISE.test(name)) return { type, code: apply(name, wide) };
  if (name in RENAMED) return { type, code: `(${apply(RENAMED[name], wide)})` };
  if (name in COMPARISONS)
    return { type: vectorOf('bool', size), code: `(${args[0].code} ${COMPARISONS[name]} ${args[1].code})` };
  if (/^(dot|length|distance)$/.test(name)) return { type: 'float', code: apply(name, args) };
  if (/^(all|any)$/.test(name)) return { type: 'bool', code: apply(name, args) };
  if (name === 'floatBitsToInt' && size === 1) return { type: 'int', code: apply('bitcast<i32>', args) };
  if (name !== 'mod') fail(`there is no function ${name}`);
  const [x, y] = wide.map((arg) => pin(arg).code);
  return { type, code: `(${x} - ${y} * floor(${x} / ${y}))` };
}

/** A call whose first argument is a sampler. Textures have one level, and are clamped at their edges. */
export function readTexture(name: string, sampler: Value, where: Value, binding: TextureBinding): Value {
  const { code: texture } = sampler;
  const isArray = sampler.type === 'sampler2DArray';
  const size = `textureDimensions(${texture})`;
  if (name === 'textureSize') {
    if (!isArray) return { type: 'ivec2', code: `vec2i(${size})` };
    return { type: 'ivec3', code: `vec3i(vec3u(${size}, textureNumLayers(${texture})))` };
  }
  if (name !== 'texelFetch' && name !== 'textureLod') fail(`there is no function ${name}`);
  const xy = `${where.code}.xy`;
  const layer = isArray ? `i32(${where.code}.z${name === 'textureLod' ? ' + 0.5' : ''}), ` : '';
  const texel = name === 'texelFetch' ? xy : `min(vec2u(max(${xy}, vec2f()) * vec2f(${size})), ${size} - 1)`;
  const read =
    name === 'textureLod' && binding.hasSampler
      ? `textureSampleLevel(${texture}, ${texture}_sampler, ${xy}, ${layer}0)`
      : `textureLoad(${texture}, ${texel}, ${layer}0)`;
  return { type: 'vec4', code: binding.isDepth ? `vec4f(${read}, 0, 0, 1)` : read };
}

export function operate(operator: string, left: Value, right: Value): Value {
  const code = `(${left.code} ${operator} ${right.code})`;
  if (!'+-*/'.includes(operator))
    return { type: 'bool', code: isVector(left.type) ? `${operator === '==' ? 'all' : 'any'}${code}` : code };
  if (scalarOf(left.type) !== scalarOf(right.type)) fail(`${left.type} ${operator} ${right.type} mixes types`);
  if (isMatrix(left.type) && isVector(right.type)) return { type: `vec${sizeOf(left.type)}`, code };
  if (isVector(left.type) && isMatrix(right.type)) return { type: `vec${columnsOf(right.type)}`, code };
  if (isMatrix(left.type) && operator === '/') fail('a matrix cannot be divided');
  return { type: sizeOf(left.type) > 1 ? left.type : right.type, code };
}
