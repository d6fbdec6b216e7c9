import { readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;
/** What only the editor's probe reads. */
const PROBE_LINES = /^.*SHADOWLAB_PROBE\(.*$/gm;

/** Spaces stay between two words, and between two signs, where `- -` is not `--`. */
const SPARE_SPACE = /(?<=[^\w\s+-]) +| +(?=[^\w\s+-])|(?<=\w) +(?=[+-])|(?<=[+-]) +(?=\w)/g;
/** The zeros of `0.5` and `1.0`. */
const SPARE_ZERO = /\b0(?=\.\d*[1-9])|(?<=\b\d+\.)0\b/g;

const tighten = (code: string): string => code.replace(/\s+/g, ' ').replace(SPARE_SPACE, '').replace(SPARE_ZERO, '');

/** Directives keep their lines, since the preprocessor and three's `#include` read by the line. */
function strip(source: string): string {
  const parts = source.replace(COMMENTS, ' ').split(/^ *(#(?:.*\\\n)*.*)/m);
  return parts.map((part, index) => (index % 2 ? part : tighten(part)).trim().replace(/.+$/, '$&\n')).join('');
}

const OWN_NAME = /\b\w*shadowlab\w+/gi;
/** A variable, parameter or field. Those with `shadow` in their names are shared, with three or between files. */
const LOCAL_NAME = /(?<=\b(?:float|int|bool|[bi]?vec\d|mat\d|Shadowlab\w+) )(?!\w*[sS]hadow)[a-z]\w{2,}(?= =|[,;)])/g;

function librarySources(extension: string): string {
  const root = new URL('../materials/', import.meta.url);
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' });
  return paths
    .filter((path) => path.endsWith(extension) && !path.startsWith('lit'))
    .toSorted()
    .map((path) => readFileSync(new URL(path, root), 'utf8').replace(COMMENTS, ''))
    .join('\n');
}

/** Drops the probe's lines, and shortens the library's own names, but for uniforms and what its scripts mention. */
function createShrinker(): (source: string) => string {
  const shaders = librarySources('.glsl');
  const uniforms = `${shaders.match(/^uniform .*/gm)}`;
  const kept = `${uniforms} ${librarySources('.ts')}`;
  const globals = [...new Set(shaders.match(OWN_NAME))].filter((name) => !kept.includes(name));
  // A variable may share its name with one of GLSL's functions.
  const taken = new Set([...uniforms.match(/\w+/g)!, ...shaders.match(/\w+(?=\()/g)!]);
  const locals = [...new Set(shaders.match(LOCAL_NAME))].filter((name) => !taken.has(name));
  const short = new Map([
    ...globals.map((name, index) => [name, `sl_${index.toString(36)}`] as const),
    ...locals.map((name, index) => [name, `_${index.toString(36)}`] as const),
  ]);
  return (source) => source.replace(PROBE_LINES, '').replace(/#include.*|\w+/g, (word) => short.get(word) ?? word);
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
