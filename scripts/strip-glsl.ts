import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

/** The library has a budget for its size, so its GLSL loses its spaces too. */
const LIBRARY = /\/materials\//;

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;

/** Beside punctuation, but not between two operators, where `- -` would become `--`. */
const NEEDLESS_SPACES = / (?=[(){},;?:])|(?<=[(){}[\],;?:]) |(?<=\w) (?=[-+*/=<>!&|])|(?<=[-+*/=<>&|]) (?=\w)/g;

/** In a directive a space can matter. */
const tighten = (line: string): string => (line.startsWith('#') ? line : line.replace(NEEDLESS_SPACES, ''));

/** Line breaks stay, since the preprocessor and three's `#include` read by the line. */
function strip(source: string, isTight: boolean): string {
  const lines = source
    .replace(COMMENTS, ' ')
    .split('\n')
    .map((line) => line.trim());
  return lines.map((line) => (isTight ? tighten(line) : line).replace(/.+/, '$&\n')).join('');
}

/** Drops comments and indentation from `.glsl?raw` imports. Also when serving, so that tests see what ships. */
export function stripGlsl(): Plugin {
  return {
    name: 'strip-glsl',
    enforce: 'pre',
    load: {
      filter: { id: /\.glsl\?raw$/ },
      handler(id) {
        const path = id.replace(/\?raw$/, '');
        this.addWatchFile(path);
        return `export default ${JSON.stringify(strip(readFileSync(path, 'utf8'), LIBRARY.test(path)))};`;
      },
    },
  };
}
