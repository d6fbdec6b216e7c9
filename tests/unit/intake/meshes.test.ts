import fc from 'fast-check';
import { expect, test } from 'vitest';
import { surfaceArea } from '../../../src/formats/mesh/surface-area.ts';
import { paintPng } from '../../support/images.ts';
import { BINARY_STL, gltfSquare, GREEN_PLY, plyHeader, TEXT_STL, zipOf } from '../../support/models.ts';
import { atCorners } from '../../support/obj.ts';
import { readAs } from './read.ts';

const XYZ = ['double x', 'double y', 'double z'];
/** An L of area 3, a long way from zero. */
const L_SHAPE = [
  [2, 1],
  [1, 1],
  [1, 2],
  [0, 2],
  [0, 0],
  [2, 0],
].map(([x, y]) => [x + 5e6 + 0.01, y, 0]);

function binaryPly(order: 'LE' | 'BE') {
  const body = Buffer.alloc(6 * 24 + 25, 6);
  L_SHAPE.flat().forEach((value, i) => body[`writeDouble${order}`](value, 8 * i));
  L_SHAPE.forEach((_, i) => body[`writeInt32${order}`](i, 6 * 24 + 1 + 4 * i));
  return Buffer.concat([Buffer.from(plyHeader(`binary_${order === 'LE' ? 'little' : 'big'}_endian`, 6, XYZ)), body]);
}

test.each([
  ['text', TEXT_STL],
  ['upper case with decimal commas', TEXT_STL.toUpperCase().replaceAll('2', '2,0')],
  ['text on one line', TEXT_STL.replaceAll('\n', ' ')],
  ['binary that starts with "solid"', BINARY_STL],
  ['binary with bytes after it', Buffer.concat([BINARY_STL, Buffer.alloc(7)])],
])('STL: %s', async (_, content) => {
  const model = await readAs('a.STL', content);
  expect([surfaceArea(model), model.bounds[1], model.warnings]).toEqual([4, [2, 2, 0], []]);
  expect(atCorners(model, 'normals')[0]).toEqual([0, 0, 1]);
});

test('an STL file that is cut short keeps its whole triangles, and says so', async () => {
  for (const content of [TEXT_STL.slice(0, -40), BINARY_STL.subarray(0, -9)]) {
    const model = await readAs('a.stl', content);
    expect([surfaceArea(model), model.warnings]).toEqual([2, [expect.stringContaining('cut short')]]);
  }
});

test.each([
  ['text', `${plyHeader('ascii', 6, XYZ)}${L_SHAPE.map((v) => v.join(' ')).join('\r\n')}\r\n6 0 1 2 3 4 5`],
  ['little-endian', binaryPly('LE')],
  ['big-endian', binaryPly('BE')],
])('PLY keeps a concave face and survey coordinates: %s', async (_, content) => {
  const model = await readAs('a.ply', content);
  expect([surfaceArea(model), model.bounds[0]]).toEqual([3, [5e6 + 0.01, 0, 0]]);
});

test('PLY colours, textures and faults', async () => {
  const floats = GREEN_PLY.replaceAll(/uchar (?=red|green|blue)/g, 'float ').replaceAll('255', '1');
  for (const text of [GREEN_PLY, floats])
    expect(atCorners(await readAs('a.ply', text), 'colors')[0]).toEqual([0, 1, 0]);
  const textured = `${GREEN_PLY} 8 0 0 1 0 1 1 0 1`.replace(
    'end_header',
    'property list uchar float texcoord\ncomment TextureFile my scan.png\nend_header',
  );
  expect((await readAs('a.ply', textured)).missingFiles).toEqual(['my scan.png']);
  const model = await readAs('a.ply', textured, { 'my scan.png': paintPng(() => [0, 0, 0], 2) });
  expect([model.materials[0].colorMap?.image, atCorners(model, 'uvs')[2]]).toEqual(['my scan.png', [1, 1]]);
  const badIndex = `${GREEN_PLY.replace('face 1', 'face 2')}\n3 0 1 9`;
  expect((await readAs('a.ply', badIndex)).warnings).toEqual([expect.stringContaining('left out (1)')]);
  await expect(readAs('a.ply', GREEN_PLY.replace('face 1', 'face 0'))).rejects.toThrow('point clouds');
  await expect(readAs('a.ply', GREEN_PLY.replace('vertex 4', 'vertex 4000000000'))).rejects.toThrow('cut short');
});

test.each([
  ['a.stl', Buffer.from(TEXT_STL)],
  ['b.stl', BINARY_STL],
  ['a.ply', Buffer.from(GREEN_PLY)],
  ['b.ply', binaryPly('LE')],
  ['a.glb', gltfSquare().glb],
  ['a.zip', zipOf({ 'a.stl': TEXT_STL })],
])('a mutated %s gives a sound model or a plain error', async (name, bytes) => {
  const change = fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(255), fc.integer({ min: 48, max: 57 })));
  const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 3 }), async (changes) => {
    const mutated = Buffer.from(bytes);
    for (const [at, byte] of changes) mutated[at] = byte;
    const model = await readAs(name, mutated).catch((error: Error) => error);
    if (model instanceof Error)
      return void expect([model.message.split(':')[0], (model.cause as Error).name]).toEqual([name, 'Error']);
    expect([...model.positions, ...model.normals, ...(model.uvs ?? [])].every(Number.isFinite)).toBe(true);
    expect(Math.max(...model.indices)).toBeLessThan(model.positions.length / 3);
  });
  await fc.assert(property, { seed: 4, numRuns: 200 });
});
