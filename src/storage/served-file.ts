import { openFile, type OpenedScene, type OpenOptions } from './open-file.ts';

/** Whether the command line started this page with a file to open. */
export function hasServedFile(): boolean {
  return new URLSearchParams(location.search).has('open');
}

/** Opens the file that the command line serves, and through the same server whatever it cites. */
export async function openServedFile(options?: OpenOptions): Promise<OpenedScene> {
  const { name, url } = JSON.parse(await (await fetchBlob('./open.json')).text()) as { name: string; url: string };
  const file = { name, blob: await fetchBlob(url) };
  return openFile(file, (src) => fetchBlob(`./files/?src=${encodeURIComponent(src)}`), options);
}

/** Fetches from the page's own server. Rejects with the reason that it gives in plain text, if it gives one. */
export async function fetchBlob(url: string): Promise<Blob> {
  const response = await fetch(url);
  if (response.ok) return response.blob();
  const reason = response.headers.get('content-type')?.startsWith('text/plain') ? (await response.text()).trim() : '';
  throw new Error(reason || (response.status === 404 ? 'not found' : `the server answered ${response.status}`));
}
