import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { findBrowser } from '../../src/cli/browser.ts';
import { ensureBrowser } from '../support/ensure-browser.ts';

vi.mock('playwright-core', () => ({
  chromium: { executablePath: () => join(process.env.PATH!, 'downloaded') },
}));

let folder: string;
const addProgram = (name: string, script = '') =>
  writeFileSync(join(folder, name), `#!/bin/sh\n${script}`, { mode: 0o755 });

// A machine whose PATH holds only stand-ins. They are shell scripts, so this says nothing about other systems.
describe.runIf(process.platform === 'linux')('getting a browser', () => {
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'shadowlab-path-'));
    vi.stubEnv('PATH', folder).stubEnv('SHADOWLAB_BROWSER', '');
    vi.spyOn(console, 'error').mockReturnValue();
    for (const name of ['npx', 'apt-get']) addProgram(name, `echo ${name} "$1" >> "$PATH/log"`);
  });
  afterEach(() => {
    vi.unstubAllEnvs().restoreAllMocks();
    rmSync(folder, { recursive: true });
  });

  test('the setting beats an installed browser, which beats a download', () => {
    for (const name of ['downloaded', 'microsoft-edge']) {
      addProgram(name);
      expect(findBrowser()).toBe(join(folder, name));
    }
    addProgram('mine');
    vi.stubEnv('SHADOWLAB_BROWSER', 'mine');
    expect(findBrowser()).toBe(join(folder, 'mine'));
  });

  test.each([
    [0, 'npx playwright-core\napt-get update\napt-get install\n'],
    [1000, 'npx playwright-core\n'],
  ])('user %d tries what it may, and is then told what to install', async (uid, log) => {
    vi.spyOn(process, 'getuid').mockReturnValue(uid);
    await expect(ensureBrowser()).rejects.toThrow('sudo apt-get install chromium');
    expect(readFileSync(join(folder, 'log'), 'utf8')).toBe(log);
  });
});
