// Draws public/thumbnails/NAME.webp, the Examples menu's picture of each example. Names after it pick examples.
// Needs `npm run build` first, and ImageMagick.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** By then a cloth has taken its shape. */
const SECONDS = '2';

/** @param {string} path */
const inProject = (path) => join(import.meta.dirname, '..', path);

const names = process.argv.length > 2 ? process.argv.slice(2) : readdirSync(inProject('public/examples'));
const folder = mkdtempSync(join(tmpdir(), 'shadowlab-thumbnails-'));
const png = join(folder, 'picture.png');
mkdirSync(inProject('public/thumbnails'), { recursive: true });
try {
  for (const name of names) {
    const scene = inProject(`public/examples/${name}/scene.json`);
    const options = ['-o', png, '--size', '288x180', '--time', SECONDS];
    execFileSync(process.execPath, [inProject('dist/cli/shadowlab.js'), 'render', scene, ...options]);
    execFileSync('convert', [png, '-resize', '50%', '-quality', '85', inProject(`public/thumbnails/${name}.webp`)]);
  }
} finally {
  rmSync(folder, { recursive: true });
}
