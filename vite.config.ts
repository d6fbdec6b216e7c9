import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, mergeConfig, type UserConfig } from 'vite';
import { pageChunks } from './scripts/page-chunks.ts';
import { shippedFiles } from './scripts/shipped-files.ts';
import { stripGlsl } from './scripts/strip-glsl.ts';
import { vendoredFiles } from './scripts/vendored-files.ts';
import { workerLicenses } from './scripts/worker-licenses.ts';

const PAGES = ['index.html', 'render.html'];
const APPS = join(import.meta.dirname, 'examples');
const APP_PAGES = readdirSync(APPS, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.html'));
/** The apps import the library by its package's names, which here lead to its sources. */
const alias = [{ find: /^shadowlab(\/.+)?$/, replacement: `${import.meta.dirname}/materials$1/index.ts` }];
/** The notices of the packages that a build bundles. The library bundles none. */
const license = { fileName: 'third-party-licenses.md' };
const ofWorkers = workerLicenses(license.fileName);

const editor: UserConfig = {
  // Relative addresses let the built editor be hosted under any path.
  base: './',
  appType: 'mpa',
  resolve: { alias },
  plugins: [react(), stripGlsl(), vendoredFiles(), shippedFiles(), ofWorkers.append],
  worker: { format: 'es', plugins: () => [ofWorkers.collect] },
  // The scan does not follow workers, and a dependency found late reloads the page.
  optimizeDeps: { entries: [...PAGES, 'examples/*/index.html', 'src/**/*.worker.ts'] },
  build: {
    outDir: 'dist/editor',
    license,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: { input: PAGES, output: { codeSplitting: { groups: [pageChunks(PAGES)] } } },
  },
};

/** Built apart, so that they cannot change the editor's chunks. They share a folder with the scenes of `public/`. */
const apps: UserConfig = {
  root: APPS,
  base: './',
  publicDir: false,
  resolve: { alias },
  plugins: [react(), stripGlsl()],
  build: {
    outDir: '../dist/editor/examples',
    emptyOutDir: false,
    license,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: { input: APP_PAGES.map((page) => join(APPS, page)) },
  },
};

/** Bundles everything but the browser driver, so that an installed package needs nothing else. */
const commandLine: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true, external: ['playwright-core'] },
  build: {
    outDir: 'dist/cli',
    license,
    assetsDir: '',
    target: 'node20',
    rolldownOptions: { input: { shadowlab: 'src/cli/main.ts' } },
  },
};

/** Both entries share their chunks, so that an app which imports both still has one copy. */
const library: UserConfig = {
  publicDir: false,
  plugins: [stripGlsl()],
  build: {
    outDir: 'dist/library',
    lib: { entry: { index: 'materials/index.ts', 'react/index': 'materials/react/index.ts' }, formats: ['es'] },
    rolldownOptions: {
      // Or a shader would be copied from its chunk to each place that uses it.
      optimization: { inlineConst: false },
      external: /^(three|react|@react-three\/fiber)($|\/)/,
      output: {
        minify: true,
        comments: false,
        chunkFileNames: '[name].js',
        // GLSL and JavaScript each compress better apart.
        codeSplitting: { groups: [{ name: 'shaders', test: /\.glsl/ }] },
      },
    },
  },
};

/** Built apart, so that it shares no chunk with the WebGL entry, and the shared modules take `three/webgpu`. */
const webgpuLibrary: UserConfig = mergeConfig(library, {
  build: {
    outDir: 'dist/library/webgpu',
    lib: { entry: { index: 'materials/webgpu/index.ts', 'react/index': 'materials/webgpu/react/index.ts' } },
    rolldownOptions: { output: { paths: { three: 'three/webgpu' } } },
  },
});

export default defineConfig(({ isSsrBuild, mode }) => {
  if (isSsrBuild) return commandLine;
  if (mode === 'apps') return apps;
  if (mode === 'webgpu') return webgpuLibrary;
  return mode === 'library' ? library : editor;
});
