import { decodeImage, type DecodedImage } from '../formats/image/decode-image.ts';

interface ImagePreview extends Pick<DecodedImage, 'holdsNormals'> {
  /** A `data:` address. A browser cannot show a TGA file itself, and would keep a large file in memory. */
  readonly thumbnail: string;
}

const SIDE = 64;
const previews = new WeakMap<File, Promise<ImagePreview>>();

async function makePreview(file: File): Promise<ImagePreview> {
  const { bitmap, holdsNormals } = await decodeImage(file);
  const canvas = Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE });
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.imageSmoothingQuality = 'high';
  // The bitmap has its bottom row first.
  context.scale(1, -1);
  context.drawImage(bitmap, 0, -SIDE, SIDE, SIDE);
  bitmap.close();
  return { thumbnail: canvas.toDataURL(), holdsNormals };
}

/** Decodes each image once. Rejects, naming the file and the cause, if it cannot be drawn. */
export function previewOf(file: File): Promise<ImagePreview> {
  return previews.get(file) ?? previews.set(file, makePreview(file)).get(file)!;
}
