import { PNG } from 'pngjs';

/** RGBA from 0 to 1, of texture coordinates with v = 0 at the bottom. Alpha may be left out. */
export type Paint = (u: number, v: number) => number[];

/** RGBA bytes, top row first, painted at the centres of the texels. */
export function paintPixels(paint: Paint, width: number, height: number) {
  const data = Buffer.alloc(4 * width * height);
  for (let texel = 0; texel < width * height; texel++) {
    const color = paint(((texel % width) + 0.5) / width, 1 - (Math.floor(texel / width) + 0.5) / height);
    for (let channel = 0; channel < 4; channel++) data[4 * texel + channel] = Math.round(255 * (color[channel] ?? 1));
  }
  return data;
}

export function paintPng(paint: Paint, width = 32, height = width) {
  return PNG.sync.write(Object.assign(new PNG({ width, height }), { data: paintPixels(paint, width, height) }));
}

export const grey = (level: number) => [level, level, level];

/** `body` is the palette of `colors` 24-bit entries, if any, and then the pixels. */
export function tgaFile({ type = 2, bits = 24, flags = 0, colors = 0, width = 2, height = 2 }, body: Iterable<number>) {
  const palette = [0, 0, colors, 0, colors && 24];
  return Buffer.from([0, Math.sign(colors), type, ...palette, 0, 0, 0, 0, width, 0, height, 0, bits, flags, ...body]);
}
