import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { blameFile, readableSize, reasonOf } from './files.ts';
import { citedFiles, companionFiles, type CompanionFiles } from './opened-file.ts';

export interface EditorServer {
  /** The address of one of the editor's pages, asking for the opened file if there is one. */
  pageUrl(page: '' | 'render.html'): string;
  close(): void;
}

const LOOPBACK = '127.0.0.1';
/** A site that points its own name at this machine still sends that name. Any port, so that tunnels work. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;
const EDITOR_FOLDER = join(fileURLToPath(import.meta.url), '../../editor');

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
  '.png': 'image/png',
};

const HEADERS = {
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

/** The editor's files by address. A request only ever picks from a list; it never becomes a path. */
async function editorFiles(): Promise<Map<string, string>> {
  const names = await readdir(EDITOR_FOLDER, { recursive: true }).catch(blameFile('the built editor'));
  const files = new Map(names.map((name) => [`/${name.replaceAll(sep, '/')}`, join(EDITOR_FOLDER, name)]));
  for (const [address, path] of files) {
    if (address.endsWith('/index.html')) files.set(address.slice(0, -'index.html'.length), path);
  }
  return files;
}

function sendText(response: ServerResponse, status: number, text: string, type = 'text/plain; charset=utf-8'): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': type }).end(text);
}

async function sendFile(response: ServerResponse, path: string): Promise<void> {
  const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
  response.writeHead(200, { ...HEADERS, 'Content-Type': type, 'Content-Length': await readableSize(path) });
  await pipeline(createReadStream(path), response);
}

/** Serves the editor on loopback, with `file` and what it cites. Rejects if the file cannot be opened. */
export async function serveEditor(file: string | undefined, port: number): Promise<EditorServer> {
  if (file !== undefined) await citedFiles(file);
  const files = await editorFiles();
  if (file !== undefined) files.set(`/files/${basename(file)}`, file);

  const companionsBySrc = new Map<string, CompanionFiles>();

  /** An empty `src` is the opened file. A scene is read afresh, so that a reload follows an edit made by hand. */
  async function pathOf(opened: string, src: string): Promise<string | undefined> {
    return src === '' ? opened : (await citedFiles(opened)).get(src);
  }

  async function answer({ method, headers, url = '/' }: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!LOCAL_HOST.test(headers.host ?? '')) return sendText(response, 403, 'only served as localhost');
    if (method !== 'GET' && method !== 'HEAD') return sendText(response, 405, 'files can only be read');
    const { pathname, searchParams } = new URL(url, `http://${LOOPBACK}`);
    let path: string | Error | undefined = files.get(decodeURIComponent(pathname));
    if (file !== undefined && pathname === '/open.json') {
      const name = basename(file);
      const offer = JSON.stringify({ name, url: `./files/${encodeURIComponent(name)}` });
      return sendText(response, 200, offer, CONTENT_TYPES['.json']);
    }
    const src = searchParams.get('src') ?? '';
    if (file !== undefined && pathname === '/companions.json') {
      const companions = await companionFiles((await pathOf(file, src)) ?? '');
      companionsBySrc.set(src, companions);
      return sendText(response, 200, JSON.stringify([...companions.keys()]), CONTENT_TYPES['.json']);
    }
    if (file !== undefined && pathname === '/files/') {
      const companion = searchParams.get('companion');
      path = companion === null ? await pathOf(file, src) : companionsBySrc.get(src)?.get(companion);
    }
    if (path instanceof Error) throw path;
    return path ? sendFile(response, path) : sendText(response, 404, 'not found');
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error) => {
      if (response.headersSent) response.destroy();
      else sendText(response, 404, reasonOf(error));
    });
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch(blameFile(`port ${port}`));
  const origin = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  return {
    pageUrl: (page) => `${origin}/${page}${file === undefined ? '' : '?open'}`,
    close: () => server.close().closeAllConnections(),
  };
}
