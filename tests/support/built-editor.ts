import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import type { Plugin } from 'vite';

/** Where the test server has the editor as it ships, which loads and answers far sooner than its sources do. */
export const BUILT_EDITOR = '/built/index.html';

export const CONTENT_TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
  '.wasm': 'application/wasm',
};

/** Builds at the first request, so that a test which needs no build waits for none. */
export const builtEditor: Plugin = {
  name: 'built-editor',
  configureServer({ middlewares }) {
    let building: Promise<unknown> | undefined;
    middlewares.use('/built', async ({ url }, response) => {
      await (building ??= promisify(execFile)(process.execPath, ['scripts/build.js']));
      const file = join('dist/editor', new URL(url!, 'file:').pathname);
      const bytes = await readFile(file).catch(() => undefined);
      response
        .writeHead(bytes ? 200 : 404, { 'content-type': CONTENT_TYPES[extname(file)] ?? 'text/plain' })
        .end(bytes);
    });
  },
};
