import { realpath, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { RenderRequest, RenderResult } from '../headless/protocol.ts';
import type { Size } from './arguments.ts';
import { launchBrowser } from './browser.ts';
import { blameFile, IS_A_FOLDER } from './files.ts';
import { serveEditor } from './server.ts';
import { print, tell } from './terminal.ts';

interface RenderOptions extends Pick<RenderRequest, 'algorithm' | 'view' | 'time' | 'transparent'> {
  readonly output: string;
  readonly size: Size;
}

/** Fails before the slow part, not after it. */
async function checkOutput(file: string, output: string): Promise<void> {
  await stat(dirname(output));
  const existing = await realpath(output).catch(() => undefined);
  if (existing && (await stat(existing)).isDirectory()) throw new Error(IS_A_FOLDER);
  if (existing === (await realpath(file))) throw new Error('the picture would overwrite the file it is drawn from');
}

async function drawInBrowser(url: string, request: RenderRequest): Promise<RenderResult> {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(url, { timeout: 0 });
    // An error thrown across the driver would arrive wrapped in its log and the page's stack.
    const outcome = await page
      .evaluate((asked) => window.shadowlab.render(asked).catch((error: Error) => error.message), request)
      .catch((error: Error) => `the browser stopped while drawing (${error.message.split('\n')[0]})`);
    if (typeof outcome === 'string') throw new Error(outcome);
    return outcome;
  } finally {
    await browser.close();
  }
}

/** `shadowlab render` */
export async function render(file: string, { output, size, ...settings }: RenderOptions): Promise<void> {
  const server = await serveEditor(file, 0);
  try {
    await checkOutput(file, output).catch(blameFile(output));
    const { png, warnings } = await drawInBrowser(server.pageUrl('render.html'), { ...size, ...settings });
    for (const warning of warnings) tell(`warning: ${warning}`);
    await writeFile(output, png, 'base64').catch(blameFile(output));
    print(output);
  } finally {
    server.close();
  }
}
