// What programs are written against. A release may add to these lists, and never takes from them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveOptions } from '../../materials/resolve-options.ts';
import { bin, exports } from '../../package.json';
import { withBuiltCommand } from '../cli/built-command.ts';
import { run } from './installed-app.ts';

const built = withBuiltCommand({});
const read = (path: string) => readFileSync(join(built.folder, path), 'utf8');

test('the package has these entries and this command', () => {
  expect(Object.keys(exports)).toEqual([
    '.',
    './react',
    './webgpu',
    './webgpu/react',
    './scene.schema.json',
    './package.json',
  ]);
  expect(Object.keys(bin)).toEqual(['shadowlab']);
  expect(read(exports['./scene.schema.json'])).toBe(readFileSync('public/scene.schema.json', 'utf8'));
});

test.each([
  ['.', ['enableShadows'], ['ShadowAlgorithm', 'ShadowOptions', 'Shadows']],
  ['./react', ['Shadows'], ['ShadowsProps']],
  ['./webgpu', ['enableShadows'], ['ShadowAlgorithm', 'ShadowOptions', 'Shadows']],
  ['./webgpu/react', ['Shadows'], ['ShadowsProps']],
] as const)('the entry %s exports %j, and the types %j', async (entry, values, types) => {
  const load = `import('shadowlab${entry.slice(1)}').then((entry) => console.log(Object.keys(entry).join()))`;
  expect((await run(`node --eval "${load}"`)).split(',')).toEqual(values);
  const declared = read(exports[entry].types).replace(/\b(export|type)\b|from '.*'/g, '');
  expect(declared.match(/[\w*]+/g)!.toSorted()).toEqual([...values, ...types].toSorted());
});

test('the types keep their members', async () => {
  const options = '--ignoreConfig --noEmit --strict --skipLibCheck --target es2022 --module preserve';
  expect(await run(`node node_modules/typescript/bin/tsc ${options} tests/package/public-types.ts`)).toBe('');
});

test('the options keep their names and defaults', () => {
  const filters = { filterRadius: 5, samples: 25, searchSamples: 12, filterSamples: 24, rays: 48, steps: 3 };
  expect(resolveOptions({})).toEqual({
    algorithm: 'pcss',
    mapSize: 1024,
    autoBias: true,
    bias: 0,
    ...filters,
    environment: false,
    translucency: false,
  });
});

test.each([
  ['', ['-V, --version', '--port <number>', '--no-open', 'render', 'inspect', 'study', 'bake', 'export']],
  [
    'render',
    [
      '-o, --output <png>',
      '--size <WxH>',
      '--algorithm <name>',
      '--view <name>',
      '--time <seconds>',
      '--transparent',
      '--no-supersample',
      '--fit',
      '--gpu',
    ],
  ],
  ['inspect', ['--json']],
  ['export', ['-o, --output <file>']],
  ['bake', ['-o, --output <file>', '--bounces <number>', '--density <number>', '--gpu']],
  [
    'study',
    [
      '--size <WxH>',
      '--algorithms <A,B>',
      '--no-reference',
      '--sweep <name>',
      '--values <N,M>',
      '--chart <svg>',
      '--json',
      '--gpu',
    ],
  ],
])('shadowlab %s takes %j', async (command, terms) => {
  const { stdout } = await built.run(`${command} --help`.trim());
  const listed = stdout.match(/(?<=^ {2})(-.*?(?= {2})|\w+(?= \[options\]))/gm)!;
  expect(listed.filter((term) => term !== '-h, --help')).toEqual(terms);
});

test.each([
  ['render --algorithm', 'hard, pcf, noise, pcss, pcss-noise, marched, raytraced, progressive, baked'],
  ['render --view', 'lit, visibility, depth, cascades'],
  ['study --sweep', 'map-size, samples, light-size, lights, triangles'],
])('shadowlab %s takes %s', async (flag, choices) => {
  expect((await built.run(`${flag} unknown`)).stderr).toContain(`Allowed choices are ${choices}.`);
});

test.each([
  ['editor', ['mediabunny', 'three', 'react', 'three-mesh-bvh', 'earcut']],
  ['cli', ['commander', 'zod', 'three']],
])('dist/%s carries the licences of what it bundles', (part, names) => {
  const notices = read(`dist/${part}/third-party-licenses.md`);
  for (const name of names) expect(notices).toMatch(new RegExp(`^## ${name} - .*\n\n[^#]`, 'm'));
});
