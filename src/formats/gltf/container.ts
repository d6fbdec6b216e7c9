import type { CitedFiles } from '../cited-files.ts';
import { fromUtf16 } from '../text/encoding.ts';
import type { GltfJson } from './json.ts';

type Bytes = Uint8Array<ArrayBuffer>;

const GLB = 0x46546c67;
const GLB_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

function parseJson(bytes: Bytes): GltfJson {
  try {
    return JSON.parse(new TextDecoder().decode(fromUtf16(bytes)).replace(/\0{1,3}$/, '')) ?? {};
  } catch (cause) {
    throw new Error(`it is not glTF (${(cause as Error).message})`, { cause });
  }
}

/** The JSON of a `.gltf` or `.glb` file, told apart by their bytes, and the latter's binary chunk. */
export function unpack(bytes: Bytes): { json: GltfJson; binary?: Bytes } {
  const view = new DataView(bytes.buffer);
  if (bytes.length < GLB_HEADER_BYTES || view.getUint32(0, true) !== GLB) return { json: parseJson(bytes) };
  const version = view.getUint32(4, true);
  if (version !== 2) throw new Error(`glTF ${version} is not supported, only glTF 2`);
  const chunks: Bytes[] = [];
  for (let at = GLB_HEADER_BYTES; chunks.length < 2 && at + CHUNK_HEADER_BYTES <= bytes.length;) {
    const start = at + CHUNK_HEADER_BYTES;
    at = start + view.getUint32(at, true);
    if (at > bytes.length) throw new Error('it is cut short');
    chunks.push(bytes.subarray(start, at));
  }
  return { json: parseJson(chunks[0]), binary: chunks[1] };
}

export const isDataUri = (uri: string): boolean => /^data:/i.test(uri);

export function decodeDataUri(uri: string): Bytes {
  const binary = atob(uri.slice(uri.indexOf(',') + 1));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Gives a copy of a buffer view's bytes. */
export type ReadView = (index: number) => Bytes;

/** Opens every buffer. There is no geometry without them, so one that is missing is an error. */
export async function openBuffers(json: GltfJson, binary: Bytes | undefined, files: CitedFiles): Promise<ReadView> {
  const buffers: (Bytes | undefined)[] = [];
  for (const { uri } of json.buffers ?? []) {
    if (uri === undefined) buffers.push(binary);
    else if (isDataUri(uri)) buffers.push(decodeDataUri(uri));
    else buffers.push(await files.data(uri).then(async (blob) => blob && new Uint8Array(await blob.arrayBuffer())));
  }
  if (files.missing.size > 0) throw new Error(`its geometry is in ${[...files.missing].join(', ')}, which is missing`);
  return (index) => {
    const { buffer, byteOffset = 0, byteLength, byteStride = 0 } = json.bufferViews![index];
    const source = buffers[buffer]?.subarray(byteOffset, byteOffset + byteLength);
    if (source?.length !== byteLength) throw new Error(`buffer view ${index} lies outside its buffer`);
    // The loader reads the last of interleaved vertices to its full stride, which a view need not hold.
    const copy = new Uint8Array(byteLength + byteStride);
    copy.set(source);
    return copy;
  };
}
