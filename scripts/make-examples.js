// Writes public/examples/NAME/ from each scripts/examples/NAME.js. Run it with `node`; names after it pick examples.
// A module exports `scene`, the fields of its scene file, and `files`, what that scene cites, by name.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';

const modules = new URL('examples/', import.meta.url);
const all = readdirSync(modules).flatMap((file) => /^.*(?=\.js$)/.exec(file) ?? []);
const rounded = (_key, value) => (typeof value === 'number' ? Number(value.toFixed(4)) : value);

for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const { scene, files } = await import(new URL(`${name}.js`, modules).href);
  const json = JSON.stringify({ format: 'shadowlab-scene', version: 1, ...scene }, rounded);
  const folder = new URL(`../public/examples/${name}/`, import.meta.url);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL('scene.json', folder), await format(json, { parser: 'json', printWidth: 120 }));
  for (const [file, bytes] of Object.entries(files)) writeFileSync(new URL(file, folder), bytes);
}
