/** How a list of records of numbers is stored, so that it deflates well. */
export interface Coding<Values extends Float32Array | Uint8Array> {
  readonly channels: number;
  readonly bytes: 1 | 2;
  /** Each channel is expected to change as the one does that is this far ahead of it in the record. */
  readonly lag: number;
  readonly create: (length: number) => Values;
  readonly quantise: (value: number) => number;
  readonly restore: (code: number) => number;
}

const float = new Float32Array(1);
const bits = new Uint32Array(float.buffer);
const LARGEST_FINITE = 0xfeff;
/** Keeps the high byte of small steps at zero, whatever their sign. */
const BIAS = 128;

/** A float without its sign and its last 15 bits: within 0.2% at any brightness. */
export const LIGHT: Coding<Float32Array> = {
  channels: 3,
  bytes: 2,
  lag: 1,
  create: (length) => new Float32Array(length),
  quantise(value) {
    float[0] = value > 0 ? value : 0;
    return Math.min((bits[0] + 0x4000) >>> 15, LARGEST_FINITE);
  },
  restore(code) {
    bits[0] = Math.min(code, LARGEST_FINITE) << 15;
    return float[0];
  },
};

export const UVS: Coding<Float32Array> = {
  channels: 4,
  bytes: 2,
  lag: 2,
  create: (length) => new Float32Array(length),
  quantise: (value) => Math.round(Math.min(Math.max(value, 0), 1) * 0xffff),
  restore: (code) => code / 0xffff,
};

export const GREY: Coding<Uint8Array> = {
  channels: 1,
  bytes: 1,
  lag: 1,
  create: (length) => new Uint8Array(length),
  quantise: (value) => value,
  restore: (code) => code,
};

export const MASK: Coding<Uint8Array> = { ...GREY, channels: 3 };

/** The steps from record to record, in one plane for each byte of each channel. */
export function toPlanes<Values extends Float32Array | Uint8Array>(
  values: Values,
  { channels, bytes, lag, quantise }: Coding<Values>,
): Uint8Array<ArrayBuffer> {
  const count = values.length / channels;
  const planes = new Uint8Array(values.length * bytes);
  const [last, steps] = [new Int32Array(channels), new Int32Array(channels)];
  for (let record = 0; record < count; record++) {
    for (let channel = 0; channel < channels; channel++) {
      const code = quantise(values[record * channels + channel]);
      steps[channel] = code - last[channel];
      last[channel] = code;
      const stored = steps[channel] - (channel < lag ? 0 : steps[channel - lag]) + BIAS;
      planes[channel * count + record] = stored;
      if (bytes === 2) planes[(channels + channel) * count + record] = stored >> 8;
    }
  }
  return planes;
}

export function fromPlanes<Values extends Float32Array | Uint8Array>(
  planes: Uint8Array,
  { channels, bytes, lag, create, restore }: Coding<Values>,
): Values {
  const values = create(planes.length / bytes);
  const count = values.length / channels;
  const mask = 256 ** bytes - 1;
  const [last, steps] = [new Int32Array(channels), new Int32Array(channels)];
  for (let record = 0; record < count; record++) {
    for (let channel = 0; channel < channels; channel++) {
      const high = bytes === 2 ? planes[(channels + channel) * count + record] << 8 : 0;
      steps[channel] = high + planes[channel * count + record] - BIAS + (channel < lag ? 0 : steps[channel - lag]);
      last[channel] = (last[channel] + steps[channel]) & mask;
      values[record * channels + channel] = restore(last[channel]);
    }
  }
  return values;
}
