import { PNG } from 'pngjs';

/** RGBA bytes, top row first. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Decodes a PNG given as bytes or as base64. */
export function decodePng(png: Uint8Array | string): Picture {
  return PNG.sync.read(typeof png === 'string' ? Buffer.from(png, 'base64') : Buffer.from(png));
}

export function pixelAt({ width, data }: Picture, x: number, y: number) {
  const start = (Math.floor(y) * width + Math.floor(x)) * 4;
  return [...data.subarray(start, start + 4)];
}
