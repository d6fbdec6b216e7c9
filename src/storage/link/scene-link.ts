import { blame } from '../../formats/file-set.ts';
import { crc32 } from '../../math/crc32.ts';
import { citedSources, renameSources } from '../../scene/file/sources.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import { baseName } from '../../text/paths.ts';
import type { AssetFile, AssetStore } from '../assets.ts';
import { encodeBase64 } from '../base64.ts';
import type { Locate } from '../locate.ts';
import { openScene, type OpenedScene, type OpenOptions } from '../open-file.ts';
import { MAX_UNPACKED_BYTES, packFragment, unpackFragment } from './fragment.ts';

/** The CRC-32 of each file that is served with the editor, by its path. */
export type ShippedFiles = Readonly<Record<string, number>>;

/** The fragment, or else the files that it would have had to carry, the largest first. */
export type WrittenLink = { readonly fragment: string } | { readonly tooLarge: readonly AssetFile[] };

/** Every browser opens an address this long. */
export const MAX_LINK_LENGTH = 32_000;
/** An object can be written in two letters, so the limit on bytes alone would let a link stall the editor. */
const MAX_OBJECTS = 2000;

const NAME = 'The link';
const SHIPPED_SRC = /^shipped\/([\da-f]{1,8})\/(.+)$/;

/** How a link cites an asset, if the editor ships that very file. */
async function shippedSrc([file, ...companions]: readonly AssetFile[], shipped: ShippedFiles) {
  const namesakes = Object.keys(shipped).filter((path) => baseName(path) === baseName(file.path));
  if (namesakes.length === 0 || companions.length > 0) return undefined;
  const checksum = crc32(new Uint8Array(await file.blob.arrayBuffer()));
  const path = namesakes.find((each) => shipped[each] === checksum);
  return path && `shipped/${checksum.toString(16)}/${path}`;
}

/** Packs a scene for an address. It cites the files that ship with the editor, and carries all others. */
export async function writeLink(
  document: SceneDocument,
  assets: Pick<AssetStore, 'files'>,
  shipped: ShippedFiles,
): Promise<WrittenLink> {
  const renamed = new Map<string, string>();
  const carried = new Map<string, AssetFile>();
  for (const src of citedSources(document)) {
    const cited = await shippedSrc(assets.files(src), shipped);
    if (cited) renamed.set(src, cited);
    else for (const file of assets.files(src)) carried.set(file.path, file);
  }
  const files = [...carried.values()].toSorted((a, b) => b.blob.size - a.blob.size);
  if (document.objects.length > MAX_OBJECTS) return { tooLarge: [] };
  if (files.reduce((sum, { blob }) => sum + blob.size, 0) > MAX_UNPACKED_BYTES) return { tooLarge: files };
  const embedded = files.map(async ({ path, blob }) => [path, await (await encodeBase64(blob)).text()]);
  const scene = { ...renameSources(document, renamed), assets: Object.fromEntries(await Promise.all(embedded)) };
  const json = new Blob([JSON.stringify(scene)]);
  const fragment = await packFragment(json);
  return json.size > MAX_UNPACKED_BYTES || fragment.length > MAX_LINK_LENGTH ? { tooLarge: files } : { fragment };
}

/** Opens the scene in a fragment as a file is opened. `locateShipped` is asked for paths of `shipped` alone. */
export async function openLink(
  fragment: string,
  shipped: ShippedFiles,
  locateShipped: Locate,
  options: OpenOptions = {},
): Promise<OpenedScene> {
  const blob = await unpackFragment(fragment).catch(blame(NAME));
  const changed = new Set<string>();
  const locate: Locate = async (src) => {
    const [, checksum, path = ''] = SHIPPED_SRC.exec(src) ?? [];
    if (!Object.hasOwn(shipped, path)) throw new Error('neither inside the link nor one of this editor’s own files');
    if (shipped[path] !== parseInt(checksum, 16)) changed.add(path);
    return locateShipped(path);
  };
  const opened = await openScene({ name: NAME, blob }, locate, options);
  if (opened.document.objects.length > MAX_OBJECTS) {
    throw new Error(`${NAME}: it has more than the limit of ${MAX_OBJECTS} objects`);
  }
  if (changed.size === 0) return opened;
  // Lightmaps of one release do not fit the models of another.
  const { lightmaps, ...document } = opened.document;
  const warning = `${NAME}: it was made with another release’s ${[...changed].join(', ')}, so it may look different`;
  return { ...opened, document, warnings: [warning + (lightmaps ? '. Bake it again' : ''), ...opened.warnings] };
}
