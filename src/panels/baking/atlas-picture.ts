import type { Lightmaps } from '../../model/lightmaps.ts';

export const ATLAS_LAYERS = { both: 'Both', direct: 'Direct', indirect: 'Indirect' } as const;

export type AtlasLayer = keyof typeof ATLAS_LAYERS;

const LEVELS = 4096;
const toSrgb = (light: number) => (light < 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
const SRGB = Uint8ClampedArray.from({ length: LEVELS + 1 }, (_, level) => 255 * toSrgb(level / LEVELS));
const NUMBERS_PER_CORNER = 4;

/** The light as a white matte surface would show it: RGBA in sRGB, with the row at v = 1 first. */
export function atlasPixels(lightmaps: Lightmaps, layer: AtlasLayer, exposure: number): Uint8ClampedArray<ArrayBuffer> {
  const { width, height, direct, indirect } = lightmaps;
  const [ofDirect, ofIndirect] = [layer === 'indirect' ? 0 : exposure, layer === 'direct' ? 0 : exposure];
  const pixels = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let texel = 0; texel < width * height; texel++) {
    const pixel = (height - 1 - Math.floor(texel / width)) * width + (texel % width);
    for (let channel = 0; channel < 3; channel++) {
      const light = ofDirect * direct[3 * texel + channel] + ofIndirect * indirect[3 * texel + channel];
      pixels[4 * pixel + channel] = SRGB[Math.round(LEVELS * Math.min(light, 1))];
    }
  }
  return pixels;
}

/** An SVG path, in texels from the top left, of the edges that belong to one triangle alone. */
export function chartOutlines({ width, height, uvs }: Pick<Lightmaps, 'width' | 'height' | 'uvs'>): string {
  const edges = new Set<string>();
  const round = (texels: number) => Math.round(64 * texels) / 64;
  for (const corners of uvs.values()) {
    const pointAt = (at: number) => `${round(width * corners[at])} ${round(height * (1 - corners[at + 1]))}`;
    for (let first = 0; first < corners.length; first += 3 * NUMBERS_PER_CORNER) {
      const starts = [0, 1, 2].map((corner) => first + corner * NUMBERS_PER_CORNER);
      const hasBack = starts.some((at) => corners[at] !== corners[at + 2] || corners[at + 1] !== corners[at + 3]);
      for (const side of hasBack ? [0, 2] : [0]) {
        const points = starts.map((at) => pointAt(at + side));
        points.forEach((from, corner) => {
          const to = points[(corner + 1) % 3];
          const edge = from < to ? `M${from}L${to}` : `M${to}L${from}`;
          if (from !== to && !edges.delete(edge)) edges.add(edge);
        });
      }
    }
  }
  return [...edges].join('');
}
