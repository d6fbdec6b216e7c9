import { PNG } from 'pngjs';
import { MathUtils } from 'three';

/** PNG's colour types, by the number of channels. */
const COLOR_TYPES = /** @type {const} */ ([0, 4, 2, 6]);

/**
 * A square PNG file. `shade` gives grey, RGB or RGBA from 0 to 1 at (u, v), with v = 0 at the bottom. Fewer `levels`
 * make a smaller file.
 * @type {(side: number, shade: (u: number, v: number) => number[], levels?: number) => Buffer}
 */
export function paint(side, shade, levels = 255) {
  const values = Array.from({ length: side * side }, (_, at) =>
    shade(((at % side) + 0.5) / side, 1 - (Math.floor(at / side) + 0.5) / side),
  );
  const bytes = values.flat().map((value) => (Math.round(MathUtils.clamp(value, 0, 1) * levels) * 255) / levels);
  const png = Object.assign(new PNG({ width: side, height: side }), { data: Buffer.from(bytes.map(Math.round)) });
  const colorType = COLOR_TYPES[values[0].length - 1];
  return PNG.sync.write(png, {
    colorType,
    inputColorType: colorType,
    inputHasAlpha: colorType > 2,
    deflateStrategy: 0,
  });
}

/**
 * A number from 0 to 1 that looks random, and is the same for the same whole numbers.
 * @type {(...keys: number[]) => number}
 */
export function hash(...keys) {
  let state = 0x9e3779b9;
  for (const key of [...keys, 0]) {
    state = Math.imul(state ^ key, 0x85ebca6b);
    state ^= state >>> 15;
  }
  return (state >>> 0) / 2 ** 32;
}

/**
 * Smooth noise from -0.5 to 0.5 that tiles the unit square, with `cells` bumps along each side.
 * @type {(u: number, v: number, cells: number) => number}
 */
export function noise(u, v, cells) {
  const { euclideanModulo: wrap, lerp, smoothstep } = MathUtils;
  const [x, y] = [Math.floor(u * cells), Math.floor(v * cells)];
  const [low, high] = [y, y + 1].map((row) => {
    const [left, right] = [x, x + 1].map((column) => hash(wrap(column, cells), wrap(row, cells), cells));
    return lerp(left, right, smoothstep(u * cells, x, x + 1));
  });
  return lerp(low, high, smoothstep(v * cells, y, y + 1)) - 0.5;
}
