import { cpus } from 'node:os';
import type { BrowserContext } from 'playwright-core';
import { launchBrowser } from '../../src/cli/browser.ts';
import { serveSources } from '../support/serve-sources.ts';

function rendererName(): string {
  const gl = document.createElement('canvas').getContext('webgl2')!;
  return gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
}

/** Serves the sources to a browser for as long as `measure` runs, and prints what it draws with. */
export async function withBrowser<Result>(measure: (context: BrowserContext) => Promise<Result>, flags?: string[]) {
  const server = await serveSources('tests/bench');
  const browser = await launchBrowser(flags);
  try {
    const context = await browser.newContext({ baseURL: server.url });
    const page = await context.newPage();
    console.log(`Renderer: ${await page.evaluate(rendererName)}, on ${cpus().length} × ${cpus()[0]?.model}.\n`);
    await page.close();
    return await measure(context);
  } finally {
    await browser.close();
    await server.stop();
  }
}

/** Opens a page of this folder, to call what it puts in `window.bench`. Any error on it fails the call. */
export async function openBenchPage<Calls extends Record<string, (...args: never[]) => unknown>>(
  context: BrowserContext,
  path: string,
) {
  const page = await context.newPage();
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(String(error)));
  // The first page waits for Vite to bundle the dependencies, which is slow on a busy machine.
  await page.goto(`/tests/bench/${path}`, { timeout: 180_000 });
  async function call<Name extends keyof Calls & string>(name: Name, ...args: Parameters<Calls[Name]>) {
    const result = await page.evaluate(`bench.${name}(...${JSON.stringify(args)})`);
    if (errors.length > 0) throw new Error(errors.join('\n'));
    return result as Awaited<ReturnType<Calls[Name]>>;
  }
  return { call, close: () => page.close() };
}
