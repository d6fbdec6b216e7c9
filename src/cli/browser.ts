import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';

export const NO_BROWSER_MESSAGE: string = [
  'No Chrome, Chromium or Edge was found. Do one of these:',
  '  - install Google Chrome, Microsoft Edge or Chromium (on Debian: sudo apt-get install chromium)',
  '  - run: npx playwright-core install --with-deps --no-shell chromium',
  '  - set SHADOWLAB_BROWSER to the path of such a browser',
].join('\n');

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

/**
 * The software renderer needs no GPU or display, and draws the same picture on every machine. It is kept to WebGL:
 * compositing the page with it too would take seconds to start.
 */
const SOFTWARE_FLAGS = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];

/**
 * The first three are the address bar's pop-ups, which each window would load unseen, for two seconds of processor time.
 * This list takes the place of the driver's own, so the rest are those of it that reach the network or disturb a page.
 */
const DISABLED_FEATURES = [
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup',
  'AimEnabled,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch',
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,PaintHolding',
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function within(folders: (string | undefined)[], names: string[]): string[] {
  return names.flatMap((name) => folders.flatMap((folder) => (folder ? join(folder, name) : [])));
}

function onPath(commands: string[]): string[] {
  return within(process.env.PATH?.split(delimiter) ?? [], commands);
}

function usualPlaces(): string[] {
  const { env, platform } = process;
  if (platform === 'win32') {
    return within([env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']], WINDOWS_PROGRAMS);
  }
  if (platform !== 'darwin') return onPath(COMMANDS);
  const programs = MAC_APPS.map((app) => `${app}.app/Contents/MacOS/${app}`);
  return within(['/Applications', join(homedir(), 'Applications')], programs);
}

/** The browser that SHADOWLAB_BROWSER names, else an installed one, else one that Playwright has downloaded. */
export function findBrowser(): string | undefined {
  const named = process.env.SHADOWLAB_BROWSER;
  if (!named) return [...usualPlaces(), chromium.executablePath()].find(isProgram);
  const found = [named, ...onPath([named])].find(isProgram);
  if (!found) throw new Error(`SHADOWLAB_BROWSER is set to ${named}, which is not a program`);
  return found;
}

/** Starts a headless browser that can draw WebGL 2, by default in software. */
export async function launchBrowser(flags: readonly string[] = SOFTWARE_FLAGS): Promise<Browser> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER_MESSAGE);
  try {
    return await chromium.launch({
      executablePath,
      args: [...flags, `--disable-features=${DISABLED_FEATURES.join()}`],
    });
  } catch (cause) {
    // The driver's message is a whole log; a missing system library is the line worth showing.
    const log = String(cause);
    const reason = /error while loading shared libraries.*/.exec(log)?.[0] ?? log.split('\n')[0];
    const advice = 'Set SHADOWLAB_BROWSER to a working Chrome, Chromium or Edge.';
    throw new Error(`${executablePath} did not start (${reason}). ${advice}`, { cause });
  }
}
