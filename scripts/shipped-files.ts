import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { crc32 } from '../src/math/crc32.ts';

const ID = 'virtual:shipped-files';
const PUBLIC = join(import.meta.dirname, '../public');
const CITABLE = /\.(obj|glb|png|jpg|webp|hdr|exr|bin)$/;

/** The checksum of each model, image, sky and bake in `public/`, by its path. */
export function listShippedFiles(): Record<string, number> {
  const paths = readdirSync(PUBLIC, { recursive: true, encoding: 'utf8' }).filter((path) => CITABLE.test(path));
  return Object.fromEntries(
    paths.toSorted().map((path) => [path.replaceAll('\\', '/'), crc32(readFileSync(join(PUBLIC, path)))]),
  );
}

/** A module with that list: all that a link can have the editor fetch. */
export function shippedFiles(): Plugin {
  return {
    name: 'shipped-files',
    resolveId: { filter: { id: new RegExp(`^${ID}$`) }, handler: () => `\0${ID}` },
    load: {
      filter: { id: new RegExp(`${ID}$`) },
      handler: () => `export default ${JSON.stringify(listShippedFiles())};`,
    },
  };
}
