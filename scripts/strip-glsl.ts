import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

/** What only the editor's probe reads. */
const PROBE_LINES = /^.*SHADOWLAB_PROBE\(.*$/gm;

/** Line breaks stay, since the preprocessor and three's `#include` read by the line. */
function strip(source: string): string {
  const lines = source.replace(/\/\/.*|\/\*[^]*?\*\//g, ' ').split('\n');
  return lines.map((line) => line.trim().replace(/.+/, '$&\n')).join('');
}

/** Drops comments, indentation and blank lines from `.glsl?raw` imports. Also when serving: tests see what ships. */
export function stripGlsl({ dropsProbe = false } = {}): Plugin {
  return {
    name: 'strip-glsl',
    enforce: 'pre',
    load: {
      filter: { id: /\.glsl\?raw$/ },
      handler(id) {
        const path = id.replace(/\?raw$/, '');
        this.addWatchFile(path);
        const source = readFileSync(path, 'utf8');
        return `export default ${JSON.stringify(strip(dropsProbe ? source.replace(PROBE_LINES, '') : source))};`;
      },
    },
  };
}
