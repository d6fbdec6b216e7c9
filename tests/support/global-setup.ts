import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'vite';
import type { TestProject } from 'vitest/node';
import { ensureBrowser } from './ensure-browser.ts';

declare module 'vitest' {
  interface ProvidedContext {
    baseUrl: string;
  }
}

/** Serves the project's sources once for all browser tests. */
export default async function setup(project: TestProject) {
  await ensureBrowser();
  // A cache of its own, so that a running `npm start` is not disturbed.
  const cacheDir = mkdtempSync(join(tmpdir(), 'shadowlab-vite-'));
  const server = await createServer({
    cacheDir,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null, forwardConsole: false },
    // Every dependency is found up front, since one found late would reload a page in the middle of a test.
    optimizeDeps: { entries: ['tests/**/*.html', 'tests/**/*.page.{ts,tsx}'] },
  });
  await server.listen();
  project.provide('baseUrl', server.resolvedUrls!.local[0]);
  return async () => {
    await server.close();
    rmSync(cacheDir, { recursive: true, force: true });
  };
}
