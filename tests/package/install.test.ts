import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import { build, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { devDependencies, version } from '../../package.json';
import { CUBE } from '../support/obj.ts';
import { openPage } from '../support/page.ts';
import { decodePng, pixelAt } from '../support/png.ts';
import { commitInto, installApp, packInto, run } from './installed-app.ts';

const TSC = `node "${resolve('node_modules/typescript/bin/tsc')}" --noEmit --strict --target es2022 --jsx react-jsx`;

const importsOf = (script: string) => script.match(/(?<=\b(from|import) ?\(?")[\w@./-]+(?=")/g) ?? [];

const scratch = mkdtempSync(join(tmpdir(), 'shadowlab-package-'));
const [app, appFromGit] = ['app', 'app-from-git'].map((name) => join(scratch, name));

beforeAll(async () => installApp(app, await packInto(mkdtempSync(join(scratch, 'packed-')))));
beforeAll(async () => installApp(appFromGit, await commitInto(mkdtempSync(join(scratch, 'repository-')))));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test.each([
  ['npm pack', app],
  ['a git URL', appFromGit],
])("installed from %s, it brings none of the editor's dependencies", async (_, folder) => {
  const brought: { name: string }[] = JSON.parse(await run('npm query "#shadowlab > *"', folder));
  expect(brought.map(({ name }) => name).sort()).toEqual(['@types/three', 'playwright-core', 'three']);
  const present = Object.keys(devDependencies).filter((name) => existsSync(join(folder, 'node_modules', name)));
  // @types/three itself depends on fflate.
  expect(present.filter((name) => name !== 'fflate')).toEqual(['@types/three', 'three']);
});

/** The checksum of each file of the installed package, by its path. */
function installedFiles(folder: string) {
  const root = join(folder, 'node_modules/shadowlab');
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(root, path)).isFile(),
  );
  return Object.fromEntries(files.map((path) => [path, crc32(readFileSync(join(root, path)))]));
}

// So all that follows holds for both.
test('a git URL installs the very files that npm pack does, and a command that runs', async () => {
  expect(installedFiles(appFromGit)).toEqual(installedFiles(app));
  expect(await run('npx --no -- shadowlab --version', appFromGit)).toBe(version);
});

describe('the installed package', () => {
  /** All that an app loads which imports an entry and its `<Shadows>`. */
  function libraryScripts(entry = '') {
    const folder = join(app, 'node_modules/shadowlab/dist/library', entry);
    const scripts = new Map(['index.js', 'react/index.js'].map((name) => [join(folder, name), '']));
    // A map's loop also visits what is added on the way.
    for (const file of scripts.keys()) {
      scripts.set(file, readFileSync(file, 'utf8'));
      for (const path of importsOf(scripts.get(file)!).filter((each) => each.startsWith('.'))) {
        if (!scripts.has(join(dirname(file), path))) scripts.set(join(dirname(file), path), '');
      }
    }
    return [...scripts.values()];
  }
  const libraryBytes = (entry = '') => libraryScripts(entry).reduce((sum, script) => sum + gzipSync(script).length, 0);

  // A known miss: see "The library's size" in docs/figures.md. Once the budget is met, this asks to be a plain test.
  test.fails('the library is under its budget of 45 kB gzipped', () => {
    expect(libraryBytes()).toBeLessThan(45_000);
  });

  test('the library grows no further past its budget, and its GLSL has no comments or indentation', () => {
    expect(libraryBytes()).toBeLessThan(49_500);
    const code = libraryScripts().join('').replaceAll('\\n', '\n');
    expect(code).toContain('textureLod(shadowlabDepths');
    expect(code.match(/\/\/ .*|^ +(float|vec\d|return) .*/gm)).toBeNull();
  });

  test('the WebGPU entry grows no further than 59 kB gzipped', () => {
    expect(libraryBytes('webgpu')).toBeLessThan(59_000);
  });

  test("neither entry loads the other's code, or the other build of three", () => {
    const contents = (entry: string) => {
      const code = libraryScripts(entry).join('');
      return {
        three: [...new Set(importsOf(code).filter((name) => name.startsWith('three')))].sort(),
        patchesChunks: code.includes('shadowmap_pars_fragment'),
        writesWgsl: code.includes('ptr<function'),
      };
    };
    expect(contents('')).toEqual({ three: ['three'], patchesChunks: true, writesWgsl: false });
    expect(contents('webgpu')).toEqual({
      three: ['three/tsl', 'three/webgpu'],
      patchesChunks: false,
      writesWgsl: true,
    });
  });

  test("the WebGPU entry's types take its own renderer alone", async () => {
    const lines = [
      "import { WebGLRenderer } from 'three';",
      "import { WebGPURenderer } from 'three/webgpu';",
      "import { enableShadows } from 'shadowlab/webgpu';",
      "enableShadows(new WebGPURenderer(), { algorithm: 'pcss' }).dispose();",
      '// @ts-expect-error',
      'enableShadows(new WebGLRenderer());',
    ];
    writeFileSync(join(app, 'webgpu.ts'), lines.join('\n'));
    expect(await run(`${TSC} --module nodenext --skipLibCheck webgpu.ts`, app)).toBe('');
  });

  test("the README's example type-checks and draws a soft shadow", async () => {
    await run(`${TSC} --module nodenext main.ts`, app);
    const config = { root: app, configFile: false, logLevel: 'error' } as const;
    await build({ ...config, build: { minify: false } });
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
    onTestFinished(() => server.close());
    const page = await openPage(server.resolvedUrls!.local[0]);
    const picture = decodePng(await page.locator('canvas').screenshot());
    await page.close();
    expect(page.errors).toEqual([]);

    // The middle row runs along the ground's X axis, 70 pixels to the unit. Seen past the box's top edge, the light
    // rises between x = 0.17 and 0.86: a penumbra of 48 pixels, of which the faint ends are not counted.
    const row = Array.from({ length: 100 }, (_, x) => pixelAt(picture, 315 + x, 200)[0]);
    const lit = row.at(-1)!;
    // The ambient light alone: 0.3 / π, in sRGB.
    const umbra = 87;
    expect(lit).toBeGreaterThan(umbra + 70);
    expect(Math.abs(row[0] - umbra)).toBeLessThan(3);
    const penumbra = row.map((value) => (value - umbra) / (lit - umbra)).filter((share) => share > 0.1 && share < 0.95);
    expect(penumbra.length).toBeGreaterThan(25);
    expect(penumbra.length).toBeLessThan(55);
  });

  test('npx shadowlab render draws a model with its shadow', async () => {
    writeFileSync(join(app, 'cube.obj'), CUBE);
    await run('npx --no shadowlab render cube.obj -o cube.png --size 96x60 --view visibility', app);
    const { width, height, data } = decodePng(readFileSync(join(app, 'cube.png')));
    expect([width, height]).toEqual([96, 60]);
    const reds = Array.from(data).filter((_, i) => i % 4 === 0);
    expect(reds).toEqual(expect.arrayContaining([0, 255]));
    expect(new Set(reds).size).toBeGreaterThan(8);
  });

  test('with React added, shadowlab/react loads, and its types take the example and refuse a wrong prop', async () => {
    // Linked beside the app, so that the other tests still find it without React.
    for (const name of ['react', '@types/react', '@react-three/fiber']) {
      const link = join(scratch, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(resolve('node_modules', name), link, 'junction');
    }
    onTestFinished(() => rmSync(join(scratch, 'node_modules'), { recursive: true }));
    const wrong = "import { Shadows } from 'shadowlab/react';\n// @ts-expect-error\n<Shadows algorithm='soft' />;";
    writeFileSync(join(app, 'wrong.tsx'), wrong);
    await run(`${TSC} --module preserve react.tsx wrong.tsx`, app);
    const load = "import('shadowlab/react').then(({ Shadows }) => console.log(typeof Shadows))";
    expect(await run(`node --eval "${load}"`, app)).toBe('function');
  });
});
