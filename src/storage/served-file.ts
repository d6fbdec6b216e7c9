import { blame, type ModelFile } from '../formats/file-set.ts';
import type { Locate } from './locate.ts';
import { openFile, type OpenedScene, type OpenOptions } from './open-file.ts';

/** Whether the command line started this page with a file to open. */
export function hasServedFile(): boolean {
  return new URLSearchParams(location.search).has('open');
}

/** Opens the file that the command line serves, and through the same server whatever it cites. */
export async function openServedFile(options?: OpenOptions): Promise<OpenedScene> {
  const { name, url } = await fetchJson<{ name: string; url: string }>('./open.json');
  const locate: Locate = (src) => fetchWithCompanions(src, `./files/?${new URLSearchParams({ src })}`, src);
  return openFile(await fetchWithCompanions(name, url, '').catch(blame(name)), locate, options);
}

/** Finds the files that ship with the editor. */
export const locateShipped: Locate = async (src) => ({ name: src, blob: await fetchBlob(src) });

/** An empty `src` stands for the opened file itself. */
async function fetchWithCompanions(name: string, url: string, src: string): Promise<ModelFile> {
  const listing = fetchJson<string[]>(`./companions.json?${new URLSearchParams({ src })}`);
  const [blob, paths] = await Promise.all([fetchBlob(url), listing]);
  const open = (companion: string) => fetchBlob(`./files/?${new URLSearchParams({ src, companion })}`);
  return { name, blob, companions: { paths, open } };
}

async function fetchJson<Value>(url: string): Promise<Value> {
  return JSON.parse(await (await fetchBlob(url)).text()) as Value;
}

/** Fetches from the page's own server. Rejects with the reason that it gives in plain text, if it gives one. */
async function fetchBlob(url: string): Promise<Blob> {
  const response = await fetch(url);
  if (response.ok) return response.blob();
  const reason = response.headers.get('content-type')?.startsWith('text/plain') ? (await response.text()).trim() : '';
  throw new Error(reason || (response.status === 404 ? 'not found' : `the server answered ${response.status}`));
}
