import { writeFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import type { WriteRequest } from '../headless/protocol.ts';
import { formatOf } from './arguments.ts';
import { blameFile } from './files.ts';
import { askRenderPage, listenToProgress } from './render-page.ts';
import { print, showProgress, tell } from './terminal.ts';

interface Options {
  readonly output: string;
  readonly gpu?: boolean;
}

async function readWritten(page: Page, size: number): Promise<Buffer[]> {
  const chunks: Buffer[] = [];
  for (let offset = 0; offset < size; offset += chunks.at(-1)!.length) {
    chunks.push(Buffer.from(await page.evaluate((from) => window.shadowlab.readWritten(from), offset), 'base64'));
  }
  return chunks;
}

/** `shadowlab export`, and with `bake`, `shadowlab bake`. */
export async function writeScene(file: string, { output, gpu }: Options, bake?: WriteRequest['bake']): Promise<void> {
  const request = { file, format: formatOf(output), bake } as WriteRequest;
  const { chunks, warnings } = await askRenderPage(file, { output, gpu }, async (page) => {
    await listenToProgress(page);
    const written = await page.evaluate(
      (asked) => window.shadowlab.write(asked, window.tellProgress).catch((error: Error) => error.message),
      request,
    );
    return typeof written === 'string' ? written : { ...written, chunks: await readWritten(page, written.size) };
  });
  showProgress(1);
  for (const warning of warnings) tell(`warning: ${warning}`);
  await writeFile(output, chunks).catch(blameFile(output));
  print(output);
}
