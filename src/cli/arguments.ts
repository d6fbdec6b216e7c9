import { InvalidArgumentError } from 'commander';
import { LARGEST_SIDE } from '../headless/protocol.ts';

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
