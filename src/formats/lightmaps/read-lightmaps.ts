import { PROBE_FACES, type BakedLight, type Lightmaps } from '../../model/lightmaps.ts';
import { checkLightmaps, headerSchema, MAGIC, PREFIX_BYTES, type Header } from './header.ts';
import { fromPlanes, GREY, LIGHT, MASK, UVS, type Coding } from './planes.ts';

const MOST_HEADER_BYTES = 2 ** 24;
const MOST_BYTES = 2 ** 29;
/** No deflated stream grows by more. */
const BEST_DEFLATE_RATIO = 1032;

type AnyCoding = Pick<Coding<Uint8Array>, 'channels' | 'bytes'>;

const damaged = (cause: string) => new Error(`the lightmaps are damaged: ${cause}`);
const sizeOf = (count: number, { channels, bytes }: AnyCoding) => count * channels * bytes;
const probeCount = ({ probes: { counts } }: Header) => counts[0] * counts[1] * counts[2];

function parseHeader(text: string): Header {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw damaged('the header is not JSON');
  }
  const { data, error } = headerSchema.safeParse(json);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new Error(`the lightmaps cannot be read: ${path.join('.') || 'header'}: ${message}`);
}

function bodySize(header: Header): number {
  const texel = 2 * sizeOf(1, LIGHT) + sizeOf(1, GREY) + sizeOf(header.lights.length, MASK);
  const probe = sizeOf(PROBE_FACES.length, LIGHT) + sizeOf(1, GREY) + sizeOf(header.probes.lights.length, MASK);
  const uvs = header.objects.reduce((sum, { corners }) => sum + sizeOf(corners, UVS), 0);
  return header.width * header.height * texel + probeCount(header) * probe + uvs;
}

async function inflate(deflated: Blob, size: number): Promise<Uint8Array> {
  if (size > MOST_BYTES) throw damaged(`the header asks for more than ${MOST_BYTES / 2 ** 20} MB`);
  if (size > deflated.size * BEST_DEFLATE_RATIO) throw damaged('the file is cut short');
  const body = new Uint8Array(size);
  const reader = deflated.stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  for (let filled = 0; ;) {
    const { value } = await reader.read().catch(() => Promise.reject(damaged('the data is cut short or altered')));
    if (!value && filled === size) return body;
    if (!value || filled + value.length > size) {
      reader.cancel().catch(() => {});
      throw damaged('the data is not of the size that the header states');
    }
    body.set(value, filled);
    filled += value.length;
  }
}

/** Rejects with the cause, if the file is not whole. */
export async function readLightmaps(blob: Blob): Promise<Lightmaps> {
  await checkLightmaps(blob);
  if (blob.size < PREFIX_BYTES) throw damaged('the file is cut short');
  const length = new DataView(await blob.slice(MAGIC.length, PREFIX_BYTES).arrayBuffer()).getUint32(0, true);
  if (length > Math.min(MOST_HEADER_BYTES, blob.size - PREFIX_BYTES)) throw damaged('the header is cut short');
  const header = parseHeader(await blob.slice(PREFIX_BYTES, PREFIX_BYTES + length).text());
  const body = await inflate(blob.slice(PREFIX_BYTES + length), bodySize(header));

  let at = 0;
  const next = <Values extends Float32Array | Uint8Array>(count: number, coding: Coding<Values>) =>
    fromPlanes(body.subarray(at, (at += sizeOf(count, coding))), coding);
  const nextLight = (places: number, colorsEach: number, lights: readonly string[]): BakedLight => ({
    indirect: next(places * colorsEach, LIGHT),
    skyVisibility: next(places, GREY),
    shadowMasks: new Map(lights.map((id) => [id, next(places, MASK)])),
  });
  const { width, height, texelsPerUnit } = header;
  const { lights, ...grid } = header.probes;
  return {
    width,
    height,
    texelsPerUnit,
    direct: next(width * height, LIGHT),
    ...nextLight(width * height, 1, header.lights),
    probes: { ...grid, ...nextLight(probeCount(header), PROBE_FACES.length, lights) },
    uvs: new Map(header.objects.map(({ id, corners }) => [id, next(corners, UVS)])),
  };
}
