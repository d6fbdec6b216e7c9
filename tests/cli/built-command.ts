import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { bin } from '../../package.json';

/**
 * Copies the build into a scratch folder, laid out as it is when installed: beside the browser driver and no other
 * package. Commands run in that folder, among `files`.
 */
export function withBuiltCommand(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), 'shadowlab-cli-'));
  const entry = join(folder, bin.shadowlab);

  beforeAll(() => {
    for (const [name, text] of Object.entries({ ...files, 'package.json': '{ "type": "module" }' })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(resolve('node_modules/playwright-core'), join(folder, 'node_modules/playwright-core'), 'junction');
    execFileSync(process.execPath, ['scripts/build.js']);
    cpSync('dist', join(folder, 'dist'), { recursive: true });
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  /** Runs a command to its end. The arguments are split at spaces. */
  function run(args: string, env: Record<string, string> = {}) {
    const options = { cwd: folder, env: { ...process.env, ...env } };
    return new Promise<{ status: unknown; stdout: string; stderr: string }>((done) => {
      execFile(process.execPath, [entry, ...args.split(' ')], options, (error, stdout, stderr) => {
        done({ status: error ? error.code : 0, stdout, stderr });
      });
    });
  }

  /** Serves a file until the test ends, and returns the address. */
  async function serve(file: string) {
    const child = spawn(process.execPath, [entry, file, '--port', '0'], { cwd: folder });
    onTestFinished(() => void child.kill());
    return new URL(String(await once(child.stdout, 'data')));
  }

  return { folder, run, serve };
}
