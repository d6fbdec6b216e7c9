import { Matrix3, RepeatWrapping, SRGBColorSpace, Texture, Vector3 } from 'three';
import type { MaterialDescription, SurfaceMap } from '../render/material/material-description.ts';

/** `RELIEF_HEIGHT` of `render/shaders/relief.glsl`. */
const RELIEF_HEIGHT = 0.02;
/** A canvas multiplies by alpha, so a wholly clear texel would turn black, and darken the rim of a cut-out. */
export const LEAST_CUT_ALPHA = 8;

type Image = ImageBitmap | OffscreenCanvas;

/** A copy for glTF, which counts v from the top, on the surface and in the image. `image` has its bottom row first. */
export function gltfTexture(texture: Texture, image = texture.image as Image): Texture {
  const { wrapS, wrapT, magFilter, minFilter, colorSpace, channel, rotation, repeat, offset } = texture;
  const copy = Object.assign(new Texture(image), { wrapS, wrapT, magFilter, minFilter, colorSpace, channel, rotation });
  copy.repeat.copy(repeat);
  copy.offset.set(offset.x - Math.sin(rotation) * repeat.y, 1 - Math.cos(rotation) * repeat.y - offset.y);
  return copy;
}

const contextOf = (width: number, height: number) =>
  new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;

function toCanvas(pixels: ImageData): OffscreenCanvas {
  const context = contextOf(pixels.width, pixels.height);
  context.putImageData(pixels, 0, 0);
  return context.canvas;
}

/** The texels of a map as they lie under the image of another. */
function resample(texture: Texture, onto: Texture, width: number, height: number): ImageData {
  const image = texture.image as Image;
  const context = contextOf(width, height);
  if (texture.matrix.equals(onto.matrix)) context.drawImage(image, 0, 0, width, height);
  else {
    const toUnit = new Matrix3().makeScale(1 / image.width, 1 / image.height);
    const [a, b, , c, d, , e, f] = new Matrix3()
      .makeScale(width, height)
      .multiply(onto.matrix)
      .multiply(texture.matrix.clone().invert())
      .multiply(toUnit).elements;
    const pattern = context.createPattern(image, 'repeat')!;
    pattern.setTransform({ a, b, c, d, e, f });
    Object.assign(context, { fillStyle: pattern }).fillRect(0, 0, width, height);
  }
  return context.getImageData(0, 0, width, height);
}

export const liesAlike = (a: Texture, b: Texture): boolean => a.channel === b.channel && a.matrix.equals(b.matrix);

/** glTF reads coverage only from the alpha of the colour map, so two maps become one. */
export function colorWithCoverage({ maps, coverage }: MaterialDescription): Texture {
  const [color, mask] = [maps.color?.texture, maps.coverage!.texture];
  if (color && color.image === mask.image && liesAlike(color, mask)) return gltfTexture(color);
  const images = [color ?? mask, mask].map(({ image }) => image as Image);
  const [width, height] = (['width', 'height'] as const).map((side) => Math.max(...images.map((each) => each[side])));
  const pixels = color ? resample(color, mask, width, height) : new ImageData(width, height);
  if (!color) pixels.data.fill(255);
  const { data } = resample(mask, mask, width, height);
  const [channel, least] = [coverage!.channel === 'green' ? 1 : 3, coverage!.blends ? 0 : LEAST_CUT_ALPHA];
  for (let at = 0; at < data.length; at += 4) pixels.data[at + 3] = Math.max(data[at + channel], least);
  return Object.assign(gltfTexture(mask, toCanvas(pixels)), { colorSpace: SRGBColorSpace });
}

/** The normal map that has the slopes of a height map, since glTF knows only the first. */
export function normalsOfHeights({ texture, strength }: SurfaceMap): Texture {
  const { width, height } = texture.image as Image;
  const { data } = resample(texture, texture, width, height);
  const within = (at: number, size: number, wrap: number) =>
    wrap === RepeatWrapping ? (at + size) % size : Math.min(Math.max(at, 0), size - 1);
  const level = (x: number, y: number) =>
    data[4 * (within(y, height, texture.wrapT) * width + within(x, width, texture.wrapS)) + 1] / 255;
  const steepness = (strength * RELIEF_HEIGHT * width) / 2;
  const pixels = new ImageData(width, height);
  const normal = new Vector3();
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      normal.set(steepness * (level(x - 1, y) - level(x + 1, y)), steepness * (level(x, y - 1) - level(x, y + 1)), 1);
      normal.normalize().addScalar(1).multiplyScalar(127.5).toArray(pixels.data, at);
      pixels.data[at + 3] = 255;
    }
  }
  return gltfTexture(texture, toCanvas(pixels));
}
