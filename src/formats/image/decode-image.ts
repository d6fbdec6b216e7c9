import { checkImage } from '../check-image.ts';

export interface DecodedImage {
  /** Bottom row first, as WebGL reads it, with the file's own values. */
  readonly bitmap: ImageBitmap;
  /** Whether any of it is less than opaque. */
  readonly hasAlpha: boolean;
  /** Whether it has the lilac of a normal map. Exporters often cite one as a bump map. */
  readonly holdsNormals: boolean;
}

const AS_STORED = { imageOrientation: 'flipY', premultiplyAlpha: 'none', colorSpaceConversion: 'none' } as const;
const THUMBNAIL_SIDE = 128;

const files = new WeakMap<ImageBitmap, File>();

/** The file that a bitmap was decoded from, with its true type. */
export const fileOfBitmap = (bitmap: ImageBitmap): File | undefined => files.get(bitmap);

function describe(bitmap: ImageBitmap): DecodedImage {
  const context = new OffscreenCanvas(THUMBNAIL_SIDE, THUMBNAIL_SIDE).getContext('2d', { willReadFrequently: true })!;
  context.drawImage(bitmap, 0, 0, THUMBNAIL_SIDE, THUMBNAIL_SIDE);
  const { data } = context.getImageData(0, 0, THUMBNAIL_SIDE, THUMBNAIL_SIDE);
  const means = [0, 0, 0, 0];
  data.forEach((value, index) => (means[index % 4] += value / THUMBNAIL_SIDE ** 2));
  const [red, green, blue, alpha] = means;
  return { bitmap, hasAlpha: alpha < 255, holdsNormals: blue > 1.3 * Math.max(red, green) };
}

async function toBitmap(image: File): Promise<ImageBitmap> {
  if (image.type === 'image/ktx2') {
    const { readKtx2 } = await import('./read-ktx2.ts');
    return createImageBitmap(await readKtx2(await image.arrayBuffer()), AS_STORED);
  }
  if (image.type !== 'image/tga') return createImageBitmap(image, AS_STORED);
  const { readTga } = await import('./read-tga.ts');
  const { data, width } = readTga(new Uint8Array(await image.arrayBuffer()));
  return createImageBitmap(new ImageData(data, width), AS_STORED);
}

/** Decodes an image in a browser. Rejects with a message that names the file and the cause. */
export async function decodeImage(file: File): Promise<DecodedImage> {
  const refuse = (reason: string, cause: unknown): never => {
    throw new Error(`${file.name}: ${reason}`, { cause });
  };
  const image = await checkImage(file.name, file).catch((cause: Error) => refuse(cause.message, cause));
  const bitmap = await toBitmap(image).catch((cause) => refuse('the image is damaged or incomplete', cause));
  files.set(bitmap, image);
  return describe(bitmap);
}
