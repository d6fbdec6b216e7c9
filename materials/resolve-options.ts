import { DEFAULT_ALGORITHM, FILTERS, OPTION_RANGES, type NumericOption, type ShadowOptions } from './options.ts';

/** Checks the options that were given, and takes the defaults for those that are undefined. */
export function resolveOptions(given: Partial<ShadowOptions>): ShadowOptions {
  const { algorithm = DEFAULT_ALGORITHM, autoBias = true } = given;
  if (!Object.hasOwn(FILTERS, algorithm)) {
    throw new Error(`shadowlab: unknown algorithm "${algorithm}". Use one of: ${Object.keys(FILTERS).join(', ')}.`);
  }
  if (typeof autoBias !== 'boolean') throw new TypeError(`shadowlab: autoBias must be true or false, not ${autoBias}.`);
  const numbers = {} as Record<NumericOption, number>;
  for (const name of Object.keys(OPTION_RANGES) as NumericOption[]) {
    const { min, max, step, default: fallback } = OPTION_RANGES[name];
    const value = given[name] ?? fallback;
    if (typeof value !== 'number' || !(value >= min && value <= max)) {
      throw new RangeError(`shadowlab: ${name} must be a number from ${min} to ${max}, not ${value}.`);
    }
    numbers[name] = step === 1 ? Math.round(value) : value;
  }
  const options = { algorithm, autoBias, ...numbers };
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(options, name));
  if (unknown) throw new Error(`shadowlab: unknown option "${unknown}". Use: ${Object.keys(options).join(', ')}.`);
  return options;
}
