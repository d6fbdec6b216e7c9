import { BufferTarget, getFirstEncodableVideoCodec, Output, Quality, WebMOutputFormat } from 'mediabunny';
import { VideoSample, VideoSampleSource } from 'mediabunny';

export interface VideoShape {
  readonly width: number;
  readonly height: number;
  readonly frameRate: number;
  readonly frameCount: number;
}

/** Gives a frame as bands of WebGL's pixels, the top band first. */
export type DrawFrame = (frame: number) => Promise<AsyncIterable<Uint8Array>>;

/** Generous, since a thrifty encoder turns soft shadows into steps. */
const BITS_PER_PIXEL = 0.3;
const LEAST_BITRATE = 500_000;

async function chooseCodec({ width, height }: VideoShape, quality: Quality) {
  if (!('VideoEncoder' in globalThis)) {
    const remedy = isSecureContext
      ? 'use a recent Chrome, Edge or Firefox'
      : 'open the editor over HTTPS or on localhost';
    throw new Error(`this browser offers no video encoder (WebCodecs): ${remedy}`);
  }
  const codec = await getFirstEncodableVideoCodec(['vp9', 'vp8', 'av1'], { width, height, quality });
  if (!codec) throw new Error(`this browser cannot encode WebM at ${width}x${height}: try another size or browser`);
  return codec;
}

/** Joins bands, each of which has its bottom row first, into a picture with its top row first. */
async function joinBands(bands: AsyncIterable<Uint8Array>, width: number, into: Uint8Array): Promise<void> {
  const stride = 4 * width;
  let to = 0;
  for await (const band of bands) {
    for (let end = band.length; end > 0; end -= stride, to += stride) into.set(band.subarray(end - stride, end), to);
  }
}

/** Writes a WebM file. Each frame gets its exact time stamp, however long it takes to draw. */
export async function encodeWebm(shape: VideoShape, draw: DrawFrame): Promise<Blob> {
  const { width, height, frameRate, frameCount } = shape;
  const bitrate = Math.max(Math.round(BITS_PER_PIXEL * width * height * frameRate), LEAST_BITRATE);
  const quality = new Quality({ bitrate });
  const source = new VideoSampleSource({ codec: await chooseCodec(shape, quality), quality });
  const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
  output.addVideoTrack(source, { frameRate });
  const pixels = new Uint8Array(4 * width * height);
  const layout = { format: 'RGBX', codedWidth: width, codedHeight: height, duration: 1 / frameRate } as const;
  try {
    await output.start();
    for (let frame = 0; frame < frameCount; frame++) {
      await joinBands(await draw(frame), width, pixels);
      const sample = new VideoSample(pixels, { ...layout, timestamp: frame / frameRate });
      await source.add(sample).finally(() => sample.close());
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return new Blob([output.target.buffer!], { type: 'video/webm' });
}
