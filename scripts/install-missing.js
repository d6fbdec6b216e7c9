// Runs before the npm scripts, so that they work on a fresh clone and after a pull. Plain JavaScript with no
// dependencies, because nothing may be installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);

/** @param {string} path */
function readJson(path) {
  const file = new URL(path, root);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

/** @type {Record<string, { version: string, optional?: boolean }>} */
const locked = readJson('package-lock.json').packages;
// Optional packages are the binaries of other platforms.
const isComplete = Object.entries(locked).every(
  ([path, { version, optional }]) => path === '' || optional || readJson(`${path}/package.json`)?.version === version,
);

if (!isComplete) {
  console.error('Installing dependencies...');
  // Through a shell, because npm is a batch file on Windows.
  const install = 'npm install --include=dev --no-save --no-audit --no-fund';
  process.exitCode = spawnSync(install, { cwd: root, shell: true, stdio: 'inherit' }).status ?? 1;
}
