import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin, type Rolldown } from 'vite';
import { stripGlsl } from './strip-glsl.ts';

const ID = 'virtual:vendored-files';
const ROOT = join(import.meta.dirname, '..');
const THREE = join(ROOT, 'node_modules/three');
const ADDONS = ['controls/OrbitControls', 'lights/RectAreaLightUniformsLib', 'loaders/GLTFLoader', 'loaders/HDRLoader'];

async function bundle(entry: Record<string, string>, external: string[]): Promise<string[][]> {
  const output = { minify: true, comments: false, entryFileNames: '[name].js', chunkFileNames: '[name].js' };
  const results = await build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    plugins: [stripGlsl()],
    build: { write: false, lib: { entry, formats: ['es'] }, rolldownOptions: { external, output } },
  });
  return (results as Rolldown.RolldownOutput[])
    .flatMap((result) => result.output)
    .flatMap((file) => (file.type === 'chunk' ? [[`vendor/${file.fileName}`, file.code]] : []));
}

/** A module with the text of all that an exported app imports: three, some of its addons, and the library. */
export function vendoredFiles(): Plugin {
  return {
    name: 'vendored-files',
    resolveId: { filter: { id: new RegExp(`^${ID}$`) }, handler: () => `\0${ID}` },
    load: {
      filter: { id: new RegExp(`${ID}$`) },
      async handler() {
        const addons = ADDONS.map((name) => [`addons/${name}`, join(THREE, `examples/jsm/${name}.js`)]);
        const files = [
          ...(await bundle({ three: join(THREE, 'build/three.module.js') }, [])),
          ...(await bundle({ ...Object.fromEntries(addons), shadowlab: join(ROOT, 'materials/index.ts') }, ['three'])),
          ['vendor/LICENSE-three.txt', readFileSync(join(THREE, 'LICENSE'), 'utf8')],
          ['vendor/LICENSE-shadowlab.txt', readFileSync(join(ROOT, 'LICENSE'), 'utf8')],
        ];
        return `export default ${JSON.stringify(Object.fromEntries(files))};`;
      },
    },
  };
}
