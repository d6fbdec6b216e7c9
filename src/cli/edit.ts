import { spawn } from 'node:child_process';
import { serveEditor } from './server.ts';
import { print, tell } from './terminal.ts';

/** A browser keeps a page's storage by port, so the editor comes back to the same one when it can. */
const USUAL_PORT = 4870;

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => tell('Open that address in a browser.'))
    .unref();
}

/** `shadowlab [file]` */
export async function edit(file: string | undefined, { port, open }: { port?: number; open: boolean }): Promise<void> {
  const server = await serveEditor(file, port ?? USUAL_PORT).catch((error) => {
    if (port === undefined && error.cause?.syscall === 'listen') return serveEditor(file, 0);
    throw error;
  });
  const url = server.pageUrl('');
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, server.close);
  print(url);
  tell('Serving the editor. Press Ctrl+C to stop.');
  if (open && process.stdout.isTTY) openInBrowser(url);
}
