import { decodeBase64, encodeBase64 } from '../base64.ts';

const LINK_VERSION = 1;
export const MAX_UNPACKED_BYTES = 2e6;

/** Closes the data, whose last letter could be a `-` or `_` that a chat program leaves out of the link. */
const END = '.end';
/** Deflate shrinks at most a thousandfold, so one slice cannot pass the limit by much. */
const SLICE_BYTES = 256;

/** The fragment of an address, with its `#`, that holds a file. */
export async function packFragment(file: Blob): Promise<string> {
  const packed = await new Response(file.stream().pipeThrough(new CompressionStream('gzip'))).blob();
  const base64 = await (await encodeBase64(packed)).text();
  return `#scene=${LINK_VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}${END}`;
}

/** Takes out what mail and chat programs put in: escapes, line breaks, quote marks and invisible characters. */
function tidy(fragment: string): string {
  const unescaped = fragment.replace(/%(?:25)*([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return unescaped.replace(/^#scene=3D/, '#scene=').replace(/[^\w.-]/g, '');
}

/** Nothing if it unpacks to more than the limit, which is found out without unpacking the rest. */
async function unpack(packed: Blob): Promise<Blob | undefined> {
  const bytes = new Uint8Array(await packed.arrayBuffer());
  let start = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (start < bytes.length) controller.enqueue(bytes.slice(start, (start += SLICE_BYTES)));
      else controller.close();
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream('gzip')).getReader();
  const parts: BlobPart[] = [];
  let size = 0;
  for (let read; !(read = await reader.read()).done;) {
    size += read.value.length;
    if (size > MAX_UNPACKED_BYTES) return void (await reader.cancel());
    parts.push(read.value);
  }
  return new Blob(parts);
}

/** The file that a fragment holds. Rejects with what is wrong with the link. */
export async function unpackFragment(fragment: string): Promise<Blob> {
  const text = tidy(fragment);
  const [, version, data = ''] = /^scene(\d{1,4})\.([\w-]*)/.exec(text) ?? [];
  if (Number(version) > LINK_VERSION) throw new Error(`it is of version ${version}; update Shadowlab to open it`);
  let file: Blob | undefined;
  try {
    file = await unpack(decodeBase64(data.replaceAll('-', '+').replaceAll('_', '/')));
    // Not every platform minds a stream with nothing in it.
    if (file?.size === 0) throw new Error('no data');
  } catch (cause) {
    const fault = text.includes(END)
      ? 'it was changed on its way here. Ask for it again, or for the saved scene'
      : `it is cut short. Copy all of it, up to “${END}”, or ask for the saved scene`;
    throw new Error(fault, { cause });
  }
  if (!file) throw new Error(`it unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 1e6} MB`);
  return file;
}
