import type { Page } from 'playwright-core';
import type { Progress } from '../headless/protocol.ts';
import { blameFile, checkOutput } from './files.ts';
import { startRenderer } from './renderer.ts';
import { serveEditor } from './server.ts';
import { showProgress, tell } from './terminal.ts';

declare global {
  interface Window {
    tellProgress: (progress: Progress) => void;
  }
}

/** Gives the page `tellProgress`, which names each stage once, and shows how far it is. */
export async function listenToProgress(page: Page): Promise<void> {
  const named = new Set<string>();
  await page.exposeFunction('tellProgress', ({ stage, fraction }: Progress) => {
    if (!named.has(stage)) tell(`${stage}...`);
    named.add(stage);
    showProgress(fraction);
  });
}

/**
 * Opens a file in the render page of a headless browser, having checked that `output` can be written. `ask` returns a
 * failure as text, since an error thrown across the driver would arrive wrapped in its log and the page's stack.
 */
export async function askRenderPage<Answer extends object>(
  file: string,
  { output, gpu }: { readonly output?: string; readonly gpu?: boolean },
  ask: (page: Page) => Promise<Answer | string>,
): Promise<Answer> {
  const server = await serveEditor(file, 0);
  try {
    if (output !== undefined) await checkOutput(file, output).catch(blameFile(output));
    const { browser, page } = await startRenderer(gpu);
    try {
      await page.goto(server.pageUrl('render.html'), { timeout: 0 });
      const outcome = await ask(page).catch(
        (error: Error) => `the browser stopped while drawing (${error.message.split('\n')[0]})`,
      );
      if (typeof outcome === 'string') throw new Error(outcome);
      return outcome;
    } finally {
      await browser.close();
    }
  } finally {
    server.close();
  }
}
