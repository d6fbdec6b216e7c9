import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;

/** Line breaks stay, since the preprocessor and three's `#include` read by the line. */
function strip(source: string): string {
  const lines = source.replace(COMMENTS, ' ').split('\n');
  return lines.map((line) => line.trim().replace(/.+/, '$&\n')).join('');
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
        return `export default ${JSON.stringify(strip(readFileSync(path, 'utf8')))};`;
      },
    },
  };
}
