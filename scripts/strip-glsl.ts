import { readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

/** What only the editor's probe reads. */
const PROBE_LINES = /^.*SHADOWLAB_PROBE\(.*$/gm;

/** Spaces stay between two words, and between two signs, where `- -` is not `--`. */
const SPARE_SPACE = /(?<=[^\w\s+-]) +| +(?=[^\w\s+-])|(?<=\w) +(?=[+-])|(?<=[+-]) +(?=\w)/g;
/** The zeros of `0.5` and `1.0`. */
const SPARE_ZERO = /\b0(?=\.\d*[1-9])|(?<=\b\d+\.)0\b/g;

const tighten = (code: string): string => code.replace(/\s+/g, ' ').replace(SPARE_SPACE, '').replace(SPARE_ZERO, '');

/** Directives keep their lines, since the preprocessor and three's `#include` read by the line. */
function strip(source: string): string {
  const parts = source.replace(/\/\/.*|\/\*[^]*?\*\//g, ' ').split(/^ *(#(?:.*\\\n)*.*)/m);
  return parts.map((part, index) => (index % 2 ? part : tighten(part)).trim().replace(/.+$/, '$&\n')).join('');
}

const OWN_NAME = /\b\w*shadowlab\w+/gi;

function librarySources(extension: string): string {
  const root = new URL('../materials/', import.meta.url);
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith(extension));
  return paths
    .toSorted()
    .map((path) => readFileSync(new URL(path, root), 'utf8'))
    .join('\n');
}

/** Drops the probe's lines, and shortens the library's own names, but for uniforms and what its scripts mention. */
function createShrinker(): (source: string) => string {
  const shaders = librarySources('.glsl');
  const kept = `${shaders.match(/^uniform .*/gm)} ${librarySources('.ts')}`;
  const names = [...new Set(shaders.match(OWN_NAME))].filter((name) => !kept.includes(name));
  const shorten = (name: string): string => (names.includes(name) ? `slab_${names.indexOf(name).toString(36)}` : name);
  return (source) => source.replace(PROBE_LINES, '').replace(OWN_NAME, shorten);
}

/** Drops comments, spare spaces and line breaks from `.glsl?raw` imports. Also when serving: tests see what ships. */
export function stripGlsl({ isLibrary = false } = {}): Plugin {
  const shrink = isLibrary ? createShrinker() : undefined;
  return {
    name: 'strip-glsl',
    enforce: 'pre',
    load: {
      filter: { id: /\.glsl\?raw$/ },
      handler(id) {
        const path = id.replace(/\?raw$/, '');
        this.addWatchFile(path);
        const source = readFileSync(path, 'utf8');
        return `export default ${JSON.stringify(strip(shrink?.(source) ?? source))};`;
      },
    },
  };
}
