import { readTgaHeader, type TgaHeader } from './tga-header.ts';

/** Reads the pixel at a place in the file as one word: red in the lowest byte, alpha in the highest. */
type PixelReader = (at: number) => number;

const OPAQUE = 0xff000000;

const pack = (red: number, green: number, blue: number, alpha: number): number =>
  red | (green << 8) | (blue << 16) | (alpha << 24);

function colorReader(bytes: Uint8Array, bits: number, alphaBits: number): PixelReader {
  if (bits >= 24) return (at) => pack(bytes[at + 2], bytes[at + 1], bytes[at], bits === 32 ? bytes[at + 3] : 255);
  return (at) => {
    const word = bytes[at] | (bytes[at + 1] << 8);
    const channel = (shift: number) => Math.round((((word >> shift) & 31) * 255) / 31);
    return pack(channel(10), channel(5), channel(0), alphaBits > 0 && word < 0x8000 ? 0 : 255);
  };
}

function pixelReader(bytes: Uint8Array, { kind, pixelBits, alphaBits, palette }: TgaHeader): PixelReader {
  const isWide = pixelBits === 16;
  if (kind === 'color') return colorReader(bytes, pixelBits, alphaBits);
  if (kind === 'grey') return (at) => pack(bytes[at], bytes[at], bytes[at], isWide ? bytes[at + 1] : 255);
  const readColor = colorReader(bytes, palette.bits, alphaBits);
  const entryBytes = Math.ceil(palette.bits / 8);
  const colors = Array.from({ length: palette.length }, (_, index) => readColor(palette.start + index * entryBytes));
  return (at) => colors[bytes[at] + (isWide ? bytes[at + 1] << 8 : 0) - palette.first] ?? OPAQUE;
}

/** In the file's own order. */
function readPixels(bytes: Uint8Array, header: TgaHeader): Uint32Array<ArrayBuffer> {
  const { width, height, palette, isRunLengthCoded } = header;
  const read = pixelReader(bytes, header);
  const stride = Math.ceil(header.pixelBits / 8);
  const pixels = new Uint32Array(width * height);
  let at = palette.start + palette.length * Math.ceil(palette.bits / 8);
  for (let done = 0; done < pixels.length;) {
    const packet = isRunLengthCoded ? bytes[at++] : 0;
    const end = Math.min(isRunLengthCoded ? done + (packet & 127) + 1 : Infinity, pixels.length);
    const repeats = packet > 127;
    const next = at + stride * (repeats ? 1 : end - done);
    if (next > bytes.length) throw new Error('the file ends before its last pixel');
    if (repeats) pixels.fill(read(at), done, end);
    else for (let index = done; index < end; index++, at += stride) pixels[index] = read(at);
    [at, done] = [next, end];
  }
  return pixels;
}

/** The RGBA bytes of a TGA file that `sniffImage` has accepted, top row first. */
export function readTga(bytes: Uint8Array): Pick<ImageData, 'data' | 'width'> {
  const header = readTgaHeader(new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength))!;
  const pixels = readPixels(bytes, header);
  // Many programs write an unused fourth byte as zero.
  if (pixels.every((pixel) => pixel >>> 24 === 0)) pixels.forEach((pixel, index) => (pixels[index] = pixel | OPAQUE));
  // Reversing the whole turns both axes over, and reversing each row turns one back.
  if (!header.startsAtTop) pixels.reverse();
  if (header.startsAtTop === header.startsAtRight) {
    for (let start = 0; start < pixels.length; start += header.width) {
      pixels.subarray(start, start + header.width).reverse();
    }
  }
  return { data: new Uint8ClampedArray(pixels.buffer), width: header.width };
}
