export interface TgaHeader {
  readonly width: number;
  readonly height: number;
  readonly kind: 'indexed' | 'color' | 'grey';
  readonly isRunLengthCoded: boolean;
  readonly pixelBits: number;
  readonly alphaBits: number;
  readonly startsAtTop: boolean;
  readonly startsAtRight: boolean;
  /** `start` is where it lies in the file, and `first` is the index of its first colour. The pixels follow it. */
  readonly palette: { readonly start: number; readonly first: number; readonly length: number; readonly bits: number };
}

const HEADER_BYTES = 18;
const RUN_LENGTH_FLAG = 8;
const KINDS = [undefined, 'indexed', 'color', 'grey'] as const;
const COLOR_BITS = [15, 16, 24, 32];

/** Undefined unless every field has a value that the format allows, which is all that tells a TGA file. */
export function readTgaHeader(view: DataView): TgaHeader | undefined {
  const [idBytes, hasPalette, type, paletteBits, pixelBits, flags] = [0, 1, 2, 7, 16, 17].map((at) =>
    view.getUint8(at),
  );
  const [first, length, width, height] = [3, 5, 12, 14].map((at) => view.getUint16(at, true));
  const kind = KINDS[type & ~RUN_LENGTH_FLAG];
  if (!kind || hasPalette > 1 || !(kind === 'color' ? COLOR_BITS : [8, 16]).includes(pixelBits)) return undefined;
  if (kind === 'indexed' && !(hasPalette && COLOR_BITS.includes(paletteBits))) return undefined;
  return {
    width,
    height,
    kind,
    isRunLengthCoded: (type & RUN_LENGTH_FLAG) !== 0,
    pixelBits,
    alphaBits: flags & 15,
    startsAtRight: (flags & 16) !== 0,
    startsAtTop: (flags & 32) !== 0,
    palette: { start: HEADER_BYTES + idBytes, first, length: hasPalette * length, bits: paletteBits },
  };
}
