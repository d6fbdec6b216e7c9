// Draws the pictures of docs/algorithms.md with the command line. Needs `npm run build` first, and ImageMagick.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runnerImport } from 'vite';

/** @param {string} path */
const inProject = (path) => join(import.meta.dirname, '..', path);

/** @type {{ module: typeof import('../materials/options.ts') }} */
const { module } = await runnerImport(inProject('materials/options.ts'));

const scene = {
  format: 'shadowlab-scene',
  version: 1,
  camera: { position: [1.6, 5.2, 5.6], target: [1.1, 0.75, -0.1], fov: 31 },
  ambient: { color: '#b4c6f0', intensity: 0.13 },
  objects: [
    { geometry: { type: 'plane', size: [30, 30] }, material: { color: '#c8ccd4' } },
    { geometry: { type: 'model', src: inProject('public/models/sample.obj') }, material: { color: '#f0b48c' } },
  ],
  lights: [{ type: 'spot', position: [-5, 7, 2], color: '#fff1dc', intensity: 1.5, radius: 0.3 }],
};

const folder = mkdtempSync(join(tmpdir(), 'shadowlab-pictures-'));
const [sceneFile, png] = ['scene.json', 'picture.png'].map((name) => join(folder, name));
try {
  writeFileSync(sceneFile, JSON.stringify(scene));
  for (const filter of Object.keys(module.FILTERS)) {
    const options = ['-o', png, '--size', '720x450', '--algorithm', filter];
    execFileSync(process.execPath, [inProject('dist/cli/shadowlab.js'), 'render', sceneFile, ...options]);
    execFileSync('convert', [png, '-quality', '92', inProject(`docs/images/${filter}.webp`)]);
  }
} finally {
  rmSync(folder, { recursive: true });
}
