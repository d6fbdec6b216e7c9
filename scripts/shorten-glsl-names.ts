import { readdirSync, readFileSync } from 'node:fs';

export const COMMENTS: RegExp = /\/\/.*|\/\*[^]*?\*\//g;
/** What only the editor's probe reads. */
const PROBE_LINES = /^.*SHADOWLAB_PROBE\(.*$/gm;
/** With no word boundary, since in a script it may follow a `\n`. */
const OWN_NAME = /v?shadowlab\w+/gi;
const UNIFORM_NAME = /(?<=^uniform [\w ]+ )\w+(?=[[;])/gm;
/** A variable, parameter or field. Those with `shadow` in their names are shared, with three or between files. */
const LOCAL_NAME = /(?<=\b(?:float|int|bool|[bi]?vec\d|mat\d|Shadowlab\w+) )(?!\w*[sS]hadow)[a-z]\w{2,}(?= =|[,;)])/g;

export interface Shortener {
  /** Also drops the probe's lines. */
  inShader(source: string): string;
  /** Scripts write a few lines of GLSL too. */
  inScript(source: string): string;
}

function libraryShaders(): string {
  const root = new URL('../materials/', import.meta.url);
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.glsl') && !path.startsWith('lit'))
    .toSorted()
    .map((path) => readFileSync(new URL(path, root), 'utf8').replace(COMMENTS, ''))
    .join('\n');
}

/** Gives short names to all that the library's shaders declare, but for functions of GLSL's own and uniforms. */
export function createShortener(): Shortener {
  const shaders = libraryShaders();
  const uniforms: string[] = shaders.match(UNIFORM_NAME)!;
  const called: string[] = shaders.match(/\w+(?=\()/g)!;
  const rename = (pattern: RegExp, kept: string[], prefix: string) =>
    [...new Set(shaders.match(pattern))]
      .filter((name) => !kept.includes(name))
      .map((name, index) => [name, prefix + index.toString(36)] as const);
  const short = new Map([...rename(OWN_NAME, uniforms, 'sl_'), ...rename(LOCAL_NAME, [...uniforms, ...called], '_')]);
  const shorten = (name: string): string => short.get(name) ?? name;
  return {
    inShader: (source) => source.replace(PROBE_LINES, '').replace(/#include.*|\w+/g, shorten),
    inScript: (source) => source.replace(OWN_NAME, shorten),
  };
}
