import type { Browser, BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import { inject } from 'vitest';
import { launchBrowser } from '../../src/cli/browser.ts';

/** `errors` gathers console errors, uncaught exceptions and requests to other hosts. */
export type TestPage = Page & { errors: string[] };

let browser: Promise<Browser> | undefined;
const kept = new Set<BrowserContext>();

/** One for all the files that a worker runs, since it remembers the shaders that it has compiled. It ends with the worker. */
export const sharedBrowser = () => (browser ??= launchBrowser());

/** Has a page outlive its test file. */
export const keepOpen = (page: Page) => void kept.add(page.context());

/** Opens a path of the project, or a whole URL, with empty storage. Pages close when their test file ends. */
export async function openPage(path = '/tests/support/blank.html', options: BrowserContextOptions = {}, own?: Browser) {
  const url = new URL(path, inject('baseUrl'));
  const settings = { viewport: { width: 960, height: 600 }, baseURL: url.href, ...options };
  const page = await (own ?? (await sharedBrowser())).newPage(settings);
  const errors: string[] = [];
  page.setDefaultTimeout(90_000);
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(String(error)));
  page.on('request', (request) => {
    const { protocol, host } = new URL(request.url());
    if (protocol.startsWith('http') && host !== url.host) errors.push(`request to another host: ${request.url()}`);
  });
  await page.goto(url.href);
  return Object.assign(page, { errors }) as TestPage;
}

/** Calls an export of a module inside the page. Name such modules `*.page.ts`; arguments travel as JSON. */
export function callInPage<Result>(page: Page, modulePath: string, name: string, ...args: unknown[]): Promise<Result> {
  // As text, because vitest rewrites `import()` inside a function.
  const [path, key, values] = [modulePath, name, args].map((value) => JSON.stringify(value));
  return page.evaluate(`import(${path}).then((module) => module[${key}](...${values}))`);
}

export async function closePages() {
  for (const context of (await browser)?.contexts() ?? []) if (!kept.has(context)) await context.close();
}
