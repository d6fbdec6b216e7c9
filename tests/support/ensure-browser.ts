import { spawnSync } from 'node:child_process';
import { findBrowser, launchBrowser, NO_BROWSER_MESSAGE } from '../../src/cli/browser.ts';

function install(command: string) {
  console.error(`The tests need a browser. Running: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

// A download can succeed and still lack the system's libraries, so finding a browser is not enough.
async function browserStarts() {
  try {
    await (await launchBrowser()).close();
    return true;
  } catch {
    return false;
  }
}

/** Gets a browser if there is none. Throws if it cannot: browser tests are never skipped. */
export async function ensureBrowser() {
  if (process.env.SHADOWLAB_BROWSER) return void findBrowser();
  if (!findBrowser()) install('npx playwright-core install --no-shell chromium');
  if (await browserStarts()) return;
  if (process.getuid?.() === 0) install('apt-get update && apt-get install -y --no-install-recommends chromium');
  if (!findBrowser()) throw new Error(NO_BROWSER_MESSAGE);
  await (await launchBrowser()).close();
}
