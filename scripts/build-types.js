import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const RELATIVE_IMPORT = /(?<=['"])(\.\.?\/[^'"]+)\.tsx?(?=['"])/g;

/**
 * Writes the declarations that the library's entries lead to, and none of the internal ones.
 * @type {(outDir: string) => void}
 */
export function buildTypes(outDir) {
  const emitted = mkdtempSync(join(tmpdir(), 'shadowlab-types-'));
  try {
    const tsc = ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.library.json', '--outDir', emitted];
    execFileSync(process.execPath, tsc, { stdio: ['ignore', process.stderr, process.stderr] });
    // A set's loop also visits what is added on the way.
    const modules = new Set(['', 'react', 'webgpu', 'webgpu/react'].map((folder) => join(folder, 'index')));
    for (const name of modules) {
      const text = readFileSync(join(emitted, `${name}.d.ts`), 'utf8');
      for (const [, path] of text.matchAll(RELATIVE_IMPORT)) modules.add(join(dirname(name), path));
      mkdirSync(join(outDir, dirname(name)), { recursive: true });
      writeFileSync(join(outDir, `${name}.d.ts`), text.replace(RELATIVE_IMPORT, '$1.js'));
    }
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
