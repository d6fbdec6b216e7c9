import { extname } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { LARGEST_SIDE } from '../headless/protocol.ts';
import { ALGORITHM_NAMES, type Algorithm } from '../scene/algorithms.ts';
import { PARAMETERS } from '../scene/parameters.ts';
import { SWEEPS, type Sweep } from '../study/plan.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

const LARGEST_PORT = 65535;

export function parseSize(text: string): Size {
  const [, width = 0, height = 0] = /^(\d+)[x×](\d+)$/i.exec(text)?.map(Number) ?? [];
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= LARGEST_SIDE) return { width, height };
  throw new InvalidArgumentError(`Give a width and a height from 1 to ${LARGEST_SIDE}, such as 640x400.`);
}

export function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (text.trim() !== '' && Number.isFinite(seconds) && seconds >= 0) return seconds;
  throw new InvalidArgumentError('Give a number of seconds, 0 or more.');
}

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= LARGEST_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${LARGEST_PORT}.`);
}

export function parseBounces(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= PARAMETERS.bounces.max) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${PARAMETERS.bounces.max}.`);
}

export function parseDensity(text: string): number {
  if (Number.isFinite(Number(text)) && Number(text) >= PARAMETERS.texelDensity.min) return Number(text);
  throw new InvalidArgumentError('Give a number above 0.');
}

export const formatOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** A parser of the path of a file in one of these formats. */
export function pathIn(...formats: string[]): (path: string) => string {
  return (path) => {
    if (formats.includes(formatOf(path))) return path;
    throw new InvalidArgumentError(`Give a name that ends in .${formats.join(' or .')}.`);
  };
}

export function parseAlgorithms(text: string): Algorithm[] {
  const names = [...new Set(text.split(',').map((name) => name.trim()))];
  if (names.every((name) => ALGORITHM_NAMES.includes(name as Algorithm))) return names as Algorithm[];
  throw new InvalidArgumentError(`Give some of ${ALGORITHM_NAMES.join(', ')}, with commas between.`);
}

export function parseNumbers(text: string): number[] {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (numbers.every(Number.isFinite)) return numbers;
  throw new InvalidArgumentError('Give numbers with commas between, such as 1,2,4.');
}

/** Why a sweep cannot take these values, if it cannot. */
export function valuesFault(sweep: Sweep | undefined, values: readonly number[]): string | undefined {
  if (!sweep) return '--values needs --sweep';
  const { min, max, isWhole } = SWEEPS[sweep];
  if (values.every((value) => value >= min && value <= max && (!isWhole || Number.isInteger(value)))) return undefined;
  return `--sweep ${sweep} takes ${isWhole ? `whole numbers from ${min} to ${max}` : `numbers from ${min} up`}`;
}
