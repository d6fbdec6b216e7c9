import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';
import { COMMENTS, createShortener } from './shorten-glsl-names.ts';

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

/** Drops comments, spare spaces and line breaks from `.glsl?raw` imports. Also when serving: tests see what ships. */
export function stripGlsl({ isLibrary = false } = {}): Plugin {
  const shortener = isLibrary ? createShortener() : undefined;
  return {
    name: 'strip-glsl',
    enforce: 'pre',
    transform: shortener && {
      filter: { id: /\.ts$/ },
      handler: (code) => ({ code: shortener.inScript(code), map: null }),
    },
    load: {
      filter: { id: /\.glsl\?raw$/ },
      handler(id) {
        const path = id.replace(/\?raw$/, '');
        this.addWatchFile(path);
        const source = readFileSync(path, 'utf8');
        return `export default ${JSON.stringify(strip(shortener?.inShader(source) ?? source))};`;
      },
    },
  };
}
