// Writes public/examples/NAME/ from each scripts/examples/NAME.js. Run it with `node`; names after it pick examples.
// A module exports `scene`, the fields of its scene file, and `files`, what that scene cites, by name.
// One that exports `isBaked` is baked by the command line, which needs `npm run build` first.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';

const modules = new URL('examples/', import.meta.url);
const all = readdirSync(modules).flatMap((file) => /^.*(?=\.js$)/.exec(file) ?? []);
const rounded = (_key, value) => (typeof value === 'number' ? Number(value.toFixed(4)) : value);

/** @type {(folder: URL, scene: object) => Promise<void>} */
async function writeScene(folder, scene) {
  const json = JSON.stringify({ format: 'shadowlab-scene', version: 1, ...scene }, rounded);
  writeFileSync(new URL('scene.json', folder), await format(json, { parser: 'json', printWidth: 120 }));
}

/** Puts the lightmaps beside the scene, and returns the field that cites them. @type {(folder: URL) => object} */
function bake(folder) {
  const command = fileURLToPath(new URL('../dist/cli/shadowlab.js', import.meta.url));
  execFileSync(process.execPath, [command, 'bake', 'scene.json', '-o', 'baked.json'], {
    cwd: folder,
    stdio: 'inherit',
  });
  const { lightmaps, assets } = JSON.parse(readFileSync(new URL('baked.json', folder), 'utf8'));
  rmSync(new URL('baked.json', folder));
  writeFileSync(new URL('lightmaps.bin', folder), Buffer.from(assets[lightmaps.src], 'base64'));
  return { ...lightmaps, src: 'lightmaps.bin' };
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const { scene, files, isBaked } = await import(new URL(`${name}.js`, modules).href);
  const folder = new URL(`../public/examples/${name}/`, import.meta.url);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  await writeScene(folder, scene);
  for (const [file, bytes] of Object.entries(files)) writeFileSync(new URL(file, folder), bytes);
  if (isBaked) await writeScene(folder, { ...scene, lightmaps: bake(folder) });
}
