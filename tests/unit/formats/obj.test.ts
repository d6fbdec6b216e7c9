import { describe, expect, test } from 'vitest';
import { NO_COMPANIONS } from '../../../src/formats/companions.ts';
import { LIMITS } from '../../../src/formats/limits.ts';
import { surfaceArea } from '../../../src/formats/mesh/surface-area.ts';
import { readModel } from '../../../src/formats/read-model.ts';
import { atCorners, CUBE, read, SQUARE } from '../../support/obj.ts';

const PLAIN = `${SQUARE}f 1 2 3 4\n`;

describe('ways to write one square', () => {
  test.each(
    Object.entries({
      'no final line end': PLAIN.trim(),
      CRLF: PLAIN.replaceAll('\n', '\r\n'),
      CR: PLAIN.replaceAll('\n', '\r'),
      'tabs and indents': PLAIN.replaceAll(' ', '\t ').replaceAll('\n', '\n  '),
      'a DOS end-of-file byte': `${PLAIN.trim()}\x1a`,
      comments: `# C:\\models\\\n${SQUARE.replaceAll('\n', ' # 1 2 3\n')}f 1 2 3 4#5`,
      continuations: `${SQUARE}f 1 \\ \r\n 2\\\n3 4 \\`,
      'decimal commas': PLAIN.replaceAll('.', ','),
      'commas between numbers': PLAIN.replace('1.5 1.5 0', '1.5, 1.5, 0'),
      'exponents and signs': PLAIN.replace('1.5 1.5 0', '+15e-001 .15E+1 -0.'),
      'a weight': PLAIN.replace('1.5 1.5 0', '1.5 1.5 0 1'),
      'negative indices': `${SQUARE}f -4 -3 -2 -1\nv 9 9 9`,
      'forward indices': `f 1 2 3 4\n${SQUARE}`,
      'empty slashes': `${SQUARE}f 1// 2/ 3// 4//`,
      'two files joined': `\ufeff${SQUARE}\ufeff# faces\n\ufefff 1 2 3 4`,
      'no-break spaces': PLAIN.replaceAll(' ', '\u00a0'),
      capitals: PLAIN.toUpperCase(),
      'a byte-order mark': `\ufeff${PLAIN}`,
      'UTF-16LE': Buffer.from(`\ufeff${PLAIN}`, 'utf16le'),
      'UTF-16BE without a mark': Buffer.from(PLAIN, 'utf16le').swap16(),
    }),
  )('%s', async (_, content) => {
    const model = await read(content);
    expect(model).toEqual(await read(PLAIN));
    expect([model.indices.length, surfaceArea(model), ...model.bounds.flat()]).toEqual([6, 2.25, 0, 0, 0, 1.5, 1.5, 0]);
  });
});

describe('geometry', () => {
  test('a keyhole polygon leaves its hole open', async () => {
    const ring = ['0 0', '4 0', '4 4', '0 4', '1 1', '1 3', '3 3', '3 1'].map((xz) => `v 7 ${xz}\n`).join('');
    expect(surfaceArea(await read(`${ring}f 1 2 3 4 1 5 6 7 8 5`))).toBe(12);
  });

  test.each(['1 2 3 4', '2 3 4 1', '3 4 1 2', '4 1 2 3'])('the dart %s is split inside its outline', async (face) => {
    expect(surfaceArea(await read(`v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nf ${face}`))).toBe(4);
  });

  test('survey coordinates keep their centimetres', async () => {
    const model = await read('v 700000.01 6100000.01 0\nv 700000.03 6100000.01 0\nv 700000.01 6100000.02 0\nf 1 2 3');
    expect(surfaceArea(model)).toBeCloseTo(0.0001, 9);
    expect(model.origin[1] + model.positions[1]).toBeCloseTo(6100000.01, 7);
  });

  test('groups and materials divide the triangles, whatever the order of the file', async () => {
    const model = await read(
      `o lid\nusemtl Material #25 # oak\nf 1 2 3\n${SQUARE}g the box\nf 1 2 3 4\nusemtl b\nf 1 3 4`,
    );
    expect(model.materials.map(({ name }) => name)).toEqual(['Material #25', 'b']);
    expect(model.parts).toEqual([
      { name: 'the box', material: 0, start: 0, count: 6 },
      { name: 'the box', material: 1, start: 6, count: 3 },
      { name: 'lid', material: 0, start: 9, count: 3 },
    ]);
  });

  test.each([
    ['Дуб', Buffer.from('Дуб')],
    ['Дуб', Buffer.from([0xc4, 0xf3, 0xe1])],
    ['Größe', Buffer.from('Größe', 'latin1')],
  ])('the name %s is decoded', async (name, bytes) => {
    expect((await read(Buffer.concat([Buffer.from('g '), bytes, Buffer.from(`\n${PLAIN}`)]))).parts[0].name).toBe(name);
  });

  test.each([
    'v 0 0 0 1 0 0.2\nv 1 0 0\nv 0 1 0\nf 1 2 3',
    'v 0 0 0 255 0 51\nv 1 0 0\nv 0 1 0\nf 1 2 3',
    'v 0 0 0\nv 1 0 0\nv 0 1 0\n#MRGB 00ff0033\nf 1 2 3',
  ])('vertex colours are linear, and white where absent: %j', async (text) => {
    expect(atCorners(await read(text), 'colors').flat()).toEqual([1, 0, expect.closeTo(0.0331, 4), 1, 1, 1, 1, 1, 1]);
  });

  test('UVs and normals on only some faces stay on those faces', async () => {
    const model = await read(`${SQUARE}vt 0.5 0.25\nvn 0 3 0\nf 1 2 3\nf 1/1/1 3/-1/-1 4/1/1`);
    expect(atCorners(model, 'uvs').map(String)).toEqual([...Array(3).fill('0,0'), ...Array(3).fill('0.5,0.25')]);
    expect(atCorners(model, 'normals').map(String)).toEqual([...Array(3).fill('0,0,1'), ...Array(3).fill('0,1,0')]);
  });
});

describe('normals that the file lacks', () => {
  const normalsOf = async (text: string) => new Set(atCorners(await read(text), 'normals').map(String));

  test('a box is sharp, with four vertices to a side', async () => {
    expect(await normalsOf(CUBE)).toEqual(new Set(['1,0,0', '-1,0,0', '0,1,0', '0,-1,0', '0,0,1', '0,0,-1']));
    expect((await read(CUBE)).positions).toHaveLength(24 * 3);
  });

  test('a smoothing group rounds a box evenly', async () => {
    const model = await read(`s 1\n${CUBE}`);
    expect([...model.normals]).toEqual(Array.from(model.positions, (v) => expect.closeTo(v / Math.sqrt(0.75), 6)));
  });

  test('a gentle fold is smooth, unless smoothing groups part it', async () => {
    const fold = (first: string, second: string) => `${SQUARE}v 3 0 0.5\n${first}\nf 1 2 3\n${second}\nf 2 5 3`;
    expect((await normalsOf(fold('', ''))).size).toBe(4);
    expect((await normalsOf(fold('s 1', 's 2'))).size).toBe(2);
    expect((await normalsOf(fold('s off', ''))).size).toBe(2);
  });

  test('a tube whose faces share no vertices is round', async () => {
    const at = (i: number, y: number) =>
      `v ${Math.sin(((i % 12) * Math.PI) / 6)} ${y} ${Math.cos(((i % 12) * Math.PI) / 6)}\n`;
    const sides = Array.from(
      { length: 12 },
      (_, i) => `${at(i, 0)}${at(i + 1, 0)}${at(i + 1, 1)}${at(i, 1)}f -4 -3 -2 -1\n`,
    );
    const model = await read(sides.join(''));
    expect([...model.normals]).toEqual(Array.from(model.positions, (v, i) => expect.closeTo(i % 3 === 1 ? 0 : v, 6)));
  });
});

describe('faults', () => {
  test.each([
    ['f 1 2 9', 'line 6: left out a face that uses vertex 9, which does not exist', 2],
    ['f 0 1 2', 'line 6: left out a face that uses vertex 0, which does not exist', 2],
    ['f 1 2 -5', 'line 6: left out a face that uses vertex -5, which does not exist', 2],
    ['v 1 nan 0\r\nf 1 2 5', 'line 7: left out a face that uses vertex 5, which is unreadable', 2],
    ['v 1 2 -1.#IND00\nf 1 2 5', 'line 7: left out a face that uses vertex 5, which is unreadable', 2],
    ['v 1.234,5 2 3\nf 1 2 5', 'line 7: left out a face that uses vertex 5, which is unreadable', 2],
    ['vp 1\nv1 2 3', 'line 7: "v1" is unknown', 2],
    ['f 1 2 3x', 'line 6: left out a face that has an unreadable corner', 2],
    ['l 1 \\\n2\nl 2 3', 'line 6: loose lines and points are not drawn', 2],
    ['f 1//7 2//7 3//7', 'line 6: normal 7 is missing or unusable', 3],
  ])('%j is named with its line, and the rest is kept', async (fault, warning, triangles) => {
    const model = await read(PLAIN + fault);
    expect([model.warnings, model.indices.length / 3]).toEqual([[warning], triangles]);
  });

  test('a normal without a direction is made anew, with no warning', async () => {
    const model = await read(`${SQUARE}vn 0 0 0\nvn nan nan nan\nf 1//1 2//2 3//1`);
    expect([atCorners(model, 'normals').join(' '), model.warnings]).toEqual(['0,0,1 0,0,1 0,0,1', []]);
  });

  test('many faults make a short list', async () => {
    const { warnings } = await read(PLAIN + 'f 1 2\n'.repeat(1000));
    expect(warnings.slice(3)).toEqual(['in all, 1000 faces were left out']);
  });

  test.each([
    ['nothing', '', 'test.obj: it is empty'],
    ['a point cloud', SQUARE, 'test.obj: it has no faces, only points or lines'],
    ['only bad faces', `${SQUARE}f 1 2 5`, /^test.obj: it has no usable faces \(line 5: .*vertex 5/],
    ['a huge face', `${SQUARE}f${' 1'.repeat(LIMITS.cornersPerFace + 1)}`, /100,000 corners in a face.* line 5/],
    ['a tangled face', `${SQUARE}f${' 1 2 4 3 1 2 3'.repeat(10_000)}`, /line 5: the limit is .* concave face/],
    ['an endless line', Buffer.alloc(LIMITS.lineBytes + 1, 'x'), 'bytes in one line'],
  ])('%s is refused', async (_, content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  test.each([
    ['a.fbx', 1, 'a.fbx: a model must be an OBJ, glTF'],
    ['a.obj', LIMITS.fileBytes + 1, 'a.obj: the limit is 4,000,000,000 bytes in a file'],
  ])('%s of %d bytes is refused unread', async (name, size, message) => {
    await expect(readModel({ name, size, chunks: () => expect.unreachable() }, NO_COMPANIONS)).rejects.toThrow(message);
  });
});

test('progress rises to 1, and cancelling stops it', async () => {
  const fractions: number[] = [];
  await read(CUBE, [16], { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions).toEqual([...new Set(fractions)].sort());
  expect([fractions.length, fractions.at(-1)]).toEqual([Math.ceil(CUBE.length / 16) + 1, 1]);

  const controller = new AbortController();
  const cancelled = read(CUBE, [16], { signal: controller.signal, onProgress: () => controller.abort() });
  await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
});
