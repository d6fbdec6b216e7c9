// Builds the editor, the apps, the command line and the library into dist/, unless nothing has changed.
// It keeps off standard output, where `npm pack` prints the name of its file.
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { buildTypes } from './build-types.js';

const SOURCES = [
  'examples',
  'materials',
  'public',
  'scripts',
  'src',
  ...readdirSync('.').filter((n) => /\.(html|json|ts)$/.test(n)),
];
const STAMP = 'node_modules/.shadowlab-build';

/** @type {(path: string) => string[]} */
function filesUnder(path) {
  if (!existsSync(path)) return [];
  return statSync(path).isFile() ? [path] : readdirSync(path).flatMap((name) => filesUnder(join(path, name)));
}

/** @type {(paths: string[]) => string} */
function hashOf(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

// Taken first, so that a source edited during the build counts as changed.
const sources = hashOf(SOURCES);

if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === sources + hashOf(['dist'])) {
  console.error('dist/ is up to date.');
} else {
  // The tests build too, and their own setting would bundle React's development version.
  process.env.NODE_ENV = 'production';
  for (const part of [{}, { mode: 'apps' }, { build: { ssr: true } }, { mode: 'library' }, { mode: 'webgpu' }])
    await build({ ...part, logLevel: 'warn' });
  buildTypes('dist/library');
  // npx sets this only the first time that it runs a clone's command.
  chmodSync('dist/cli/shadowlab.js', 0o755);
  writeFileSync(STAMP, sources + hashOf(['dist']));
  console.error('Built dist/editor, dist/cli and dist/library.');
}
