import { existsSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { paintPng } from '../support/images.ts';
import { BINARY_STL, gltfSquare, GREEN_PLY, mtlCiting, TEXTURED_OBJ, texturedWith, zipOf } from '../support/models.ts';
import { CUBE } from '../support/obj.ts';
import { openPage } from '../support/page.ts';
import { hdrFile } from '../support/panoramas.ts';
import { decodePng, pixelAt, type Picture } from '../support/png.ts';
import { withBuiltCommand } from './built-command.ts';

/** Seen from above, a unit cube stands to the right of the middle, and a light on the right throws its shadow left. */
const sceneCiting = (src: string) =>
  JSON.stringify({
    format: 'shadowlab-scene',
    version: 1,
    camera: { position: [0, 8, 0.51], target: [0, 0, 0.5], fov: 40 },
    objects: [
      { geometry: { type: 'plane', size: [20, 20] } },
      { geometry: { type: 'model', src }, position: [0.5, 0, 0] },
    ],
    lights: [{ type: 'directional', position: [5, 5, 0], target: [0, 0, 0], angularDiameter: 20 }],
    shadows: { algorithm: 'pcss', mapSize: 256 },
  });

const RED = paintPng(() => [1, 0, 0], 2);
const GLTF = gltfSquare(texturedWith('../maps/red.png'));

const { folder, run, serve } = withBuiltCommand({
  'cube.obj': `usemtl wood\n${CUBE}\nf 1 2 9`,
  'points.obj': 'v 0 0 0',
  'notes.txt': 'private',
  'scenes/a #1.json': sceneCiting('../cube.obj'),
  'scenes/other.obj': CUBE,
  'scene.json': sceneCiting('cube.obj'),
  'cites-missing.json': sceneCiting('gone.obj'),
  'cites-notes.json': sceneCiting('notes.txt'),
  'sky-is-notes.json': JSON.stringify({ format: 'shadowlab-scene', version: 1, environment: { src: 'notes.txt' } }),
  'skies/green.hdr': hdrFile(16, 8, () => [0, 1, 0]),
  'scenes/sky.json': JSON.stringify({
    ...JSON.parse(sceneCiting('other.obj')),
    lights: [],
    environment: { src: '../skies/green.hdr' },
  }),
  'broken.json': '{',
  'maps/red.png': RED,
  'models/square.gltf': GLTF.withBuffer('square.bin'),
  'models/square.bin': GLTF.binary,
  'models/square.stl': BINARY_STL,
  'models/square.ply': GREEN_PLY,
  'models/square.obj': TEXTURED_OBJ,
  'models/square.mtl': `${mtlCiting('../maps/red.png')}\nbump square.bin`,
  'models/other.png': RED,
  'square.zip': zipOf({ 'a/square.obj': TEXTURED_OBJ, 'a/square.mtl': mtlCiting('red.png'), 'red.png': RED }),
  'scenes/cites-gltf.json': JSON.stringify({
    ...JSON.parse(sceneCiting('../models/square.gltf').replace('[0.5,0,0]', '[0,0.1,0],"rotation":[-90,0,0]')),
    environment: { src: '../skies/green.hdr' },
  }),
});

const pictureIn = (name: string) => decodePng(readFileSync(join(folder, name)));

test('--version and --help', async () => {
  expect(await run('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(await run('--help')).toMatchObject({ status: 0, stdout: expect.stringMatching(/render[^]*inspect/) });
  expect(await run('render --help')).toMatchObject({ status: 0, stdout: expect.stringContaining('pcss-noise') });
});

test.each([
  ['--colour', 2, 'unknown option'],
  ['--port 70000', 2, '65535'],
  ['inspect', 2, 'model'],
  ['render scene.json', 2, '--output'],
  ['render scene.json -o no.png --size 0x4', 2, 'such as 640x400'],
  ['render scene.json -o no.png --algorithm soft', 2, 'pcss'],
  ['render scene.json -o no.png --view side', 2, 'visibility'],
  ['render scene.json -o no.png --view depth --transparent', 2, 'needs --view lit'],
  ['render scene.json -o no.png --time soon', 2, 'seconds'],
  ['gone.json', 1, 'gone.json: no such file'],
  ['notes.txt', 1, 'notes.txt: neither a scene'],
  ['cites-notes.json', 1, 'notes.txt: a model must be an OBJ'],
  ['sky-is-notes.json', 1, 'sky-is-notes.json: notes.txt: it is not an HDR or EXR image'],
  ['inspect scenes', 1, 'scenes: it is a folder'],
  ['inspect points.obj', 1, 'points.obj: it has no faces'],
  ['study scene.json --algorithms hard,soft', 2, 'pcss'],
  ['study scene.json --values 1,2', 2, 'needs --sweep'],
  ['study scene.json --sweep lights --values 1,11', 2, 'from 1 to 10'],
  ['study scene.json --chart scene.json', 1, 'would overwrite'],
  ['bake scene.json -o no.png', 2, '.json or .glb'],
  ['bake scene.json -o no.json --bounces 17', 2, 'from 0 to 16'],
  ['bake scene.json -o no.json --density 0', 2, 'above 0'],
  ['bake scene.json -o scene.json', 1, 'would overwrite'],
  ['export scene.json -o no.png', 2, '.glb or .zip'],
  ['render broken.json -o no.png', 1, 'broken.json: not valid JSON'],
  ['render cites-missing.json -o no.png', 1, 'cites-missing.json: gone.obj: no such file'],
  ['render points.obj -o no.png', 1, 'points.obj: it has no faces'],
  ['render scene.json -o gone/no.png', 1, 'gone/no.png: no such file'],
  ['render scene.json -o scenes', 1, 'scenes: it is a folder'],
  ['render cube.obj -o cube.obj', 1, 'would overwrite'],
])('%s exits with %d', async (args, status, message) => {
  const result = await run(args);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
  expect(existsSync(join(folder, 'no.png'))).toBe(false);
});

describe('inspect', () => {
  test('prints JSON, with no browser to be had', async () => {
    const { status, stdout } = await run('inspect cube.obj --json', { SHADOWLAB_BROWSER: 'absent' });
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toEqual({
      triangles: 12,
      bounds: [Array(3).fill(0), Array(3).fill(1)],
      area: 6,
      materials: [{ name: 'wood', opacity: 1 }],
      missingFiles: [],
      warnings: [expect.stringMatching(/^line 16: .*vertex 9/), 'no MTL file defines the material "wood"'],
    });
  });

  test('reads the other formats', async () => {
    for (const file of ['models/square.gltf', 'models/square.stl', 'models/square.ply', 'square.zip']) {
      const report = JSON.parse((await run(`inspect ${file} --json`, { SHADOWLAB_BROWSER: 'absent' })).stdout);
      expect(report, file).toMatchObject({ triangles: 2, area: 4, missingFiles: [], warnings: [] });
    }
  });

  test('prints a table', async () => {
    expect((await run('inspect cube.obj')).stdout).toMatch(/^Triangles +12\n[^]*Size +1 x 1 x 1\n[^]*Warning +line 16/);
  });

  test('keeps control characters from the terminal', async () => {
    expect((await run('inspect \x1b[2J.obj')).stderr).toContain('\\u001b[2J.obj');
  });
});

describe('render', () => {
  const ONLY_THE_RENDERER = expect.stringMatching(/^Renderer: .*SwiftShader.*\n$/);

  test('--transparent leaves only the model and its shadow', async () => {
    await run('render cube.obj -o clear.png --size 48x32 --algorithm hard --transparent');
    const alphas = decodePng(readFileSync(join(folder, 'clear.png'))).data.filter((_, at) => at % 4 === 3);
    expect([alphas[0], Math.max(...alphas)]).toEqual([0, 255]);
    // The ground in the near corner holds only the last of the sky's shadow.
    expect(alphas.at(-48)).toBeLessThan(16);
  });

  test('draws the shadow where geometry puts it, with the filter asked for', async () => {
    const greysOf = async (options: string) => {
      const result = await run(`render scene.json -o out.png --size 96x64 --view visibility ${options}`);
      expect(result).toEqual({
        status: 0,
        stdout: 'out.png\n',
        stderr: expect.stringMatching(/^Renderer: .*\nwarning: cube.obj: line 16/),
      });
      const picture = pictureIn('out.png');
      expect([picture.width, picture.height, pixelAt(picture, 50, 32)[0], pixelAt(picture, 20, 32)[0]]).toEqual([
        96, 64, 0, 255,
      ]);
      return new Set(Array.from({ length: 30 }, (_, i) => pixelAt(picture, 20 + i, 32)[0])).size;
    };
    expect(await greysOf('--algorithm hard')).toBe(2);
    expect(await greysOf('--time 1.5')).toBeGreaterThan(3);
  });

  const redPixels = ({ data }: Picture) =>
    data.filter((red, at) => at % 4 === 0 && red > 60 && red > 3 * data[at + 1]).length / (data.length / 4);

  test('stages a bare model from a zip, with its texture, at 640x400', async () => {
    expect(await run('render square.zip -o bare.png --algorithm hard --no-supersample')).toMatchObject({
      status: 0,
      stderr: ONLY_THE_RENDERER,
    });
    const picture = pictureIn('bare.png');
    expect([picture.width, picture.height]).toEqual([640, 400]);
    expect(new Set(picture.data).size).toBeGreaterThan(50);
    expect(redPixels(picture)).toBeGreaterThan(0.026);
  });

  test('a scene brings the texture of its glTF model, and the sky that lies beside it', async () => {
    expect(await run('render scenes/cites-gltf.json -o red.png --size 48x32 --algorithm hard')).toMatchObject({
      status: 0,
      stderr: ONLY_THE_RENDERER,
    });
    const picture = pictureIn('red.png');
    expect(redPixels(picture)).toBeGreaterThan(0.026);
    const [red, green] = pixelAt(picture, 2, 2);
    expect(green).toBeGreaterThan(red + 40);
  });

  test('names a browser setting that is wrong', async () => {
    const result = await run('render cube.obj -o no.png', { SHADOWLAB_BROWSER: 'absent' });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('SHADOWLAB_BROWSER is set to absent') });
  });
});

test('study prints a row for each value of a sweep, and writes the chart', async () => {
  const options = '--size 32x20 --algorithms hard --no-reference --sweep triangles --values 1,500 --json';
  const { stdout, stderr } = await run(`study scene.json ${options} --chart chart.svg --gpu`);
  const rows = JSON.parse(stdout);
  expect(stderr).toContain(`Renderer: ${rows[0].renderer}\n`);
  expect(stderr.includes('no graphics card')).toBe(rows[0].renderer.includes('SwiftShader'));
  // The cube's 12 and the plane's 2, and then each split in 6².
  expect(rows).toMatchObject([14, 504].map((triangles) => ({ algorithm: 'hard', triangles, width: 32 })));
  expect(rows[0].frameMs).toBeGreaterThan(0);
  expect(rows[0]).not.toHaveProperty('error');
  expect(readFileSync(join(folder, 'chart.svg'), 'utf8')).toContain('Frame time against triangles');
});

describe('serving', () => {
  test('the built editor opens the file and what it cites', async () => {
    const page = await openPage((await serve('scenes/a #1.json')).href, { viewport: { width: 640, height: 400 } });
    await page.getByText(/cube.obj: line 16/).waitFor();
    expect(page.errors).toEqual([]);
    await page.close();
  });

  test('a model brings only its own companions, and a texture only if it is an image', async () => {
    const page = await serve('models/square.obj');
    expect(await (await fetch(new URL('/companions.json', page))).json()).toContain('../maps/red.png');
    const statusOf = async (name: string) => (await fetch(new URL(`/files/?companion=${name}`, page))).status;
    const names = ['square.mtl', '../maps/red.png', 'square.bin', 'other.png', '../notes.txt'];
    expect(await Promise.all(names.map(statusOf))).toEqual([200, 200, 404, 404, 404]);
  });

  test('nothing else is served, and only to this machine', async () => {
    const { hostname, port } = await serve('scenes/a #1.json');
    const statusOf = (path: string, host = `localhost:${port}`) =>
      new Promise((done) =>
        get({ hostname, port, path, headers: { host } }, (reply) => done(reply.resume().statusCode)),
      );
    expect(hostname).toBe('127.0.0.1');
    for (const path of ['/', '/examples/', '/examples/plain/', '/files/a%20%231.json', '/files/?src=..%2Fcube.obj'])
      expect(await statusOf(path)).toBe(200);
    const refused = [
      '/files/other.obj',
      '/files/?src=other.obj',
      '/files/?src=../notes.txt',
      '/..%2F..%2Fnotes.txt',
      '/%',
    ];
    for (const path of refused) expect(await statusOf(path), path).toBe(404);
    expect(await statusOf('/open.json', 'localhost.example')).toBe(403);
    expect(await run(`--port ${port}`)).toMatchObject({ status: 1, stderr: expect.stringContaining('already in use') });
  });
});

test('bake writes a scene that carries its lightmaps, and is drawn from them', async () => {
  expect(await run('bake scenes/sky.json -o baked.json --density 2')).toMatchObject({
    status: 0,
    stdout: 'baked.json\n',
  });
  expect(JSON.parse(readFileSync(join(folder, 'baked.json'), 'utf8')).shadows.algorithm).toBe('baked');
  expect((await run('render baked.json -o baked.png --size 24x16')).stderr).not.toContain('warning');
  const [red, green] = pixelAt(pictureIn('baked.png'), 2, 2);
  expect(green).toBeGreaterThan(red + 80);
});
