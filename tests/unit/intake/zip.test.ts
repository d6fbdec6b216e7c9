import { expect, test } from 'vitest';
import { locateIn } from '../../../src/storage/locate.ts';
import { sortFiles } from '../../../src/storage/sort-files.ts';
import { paintPng } from '../../support/images.ts';
import { mtlCiting, TEXT_STL, TEXTURED_OBJ, zipOf } from '../../support/models.ts';
import { blobsOf, readAs } from './read.ts';

const DOWNLOAD = {
  '__MACOSX/source/._square.obj': 'junk',
  'source/square.obj': TEXTURED_OBJ,
  'source/square.mtl': mtlCiting('C:\\maps\\Red.png'),
  'print/square.stl': TEXT_STL,
  'textures/red.png': paintPng(() => [1, 0, 0], 2),
  'about.json': '{}',
};

/** Overwrites a 32-bit field of each entry in a zip's directory. */
function withField(zip: Buffer, field: number, value: number) {
  for (let at = 0; (at = zip.indexOf('PK\x01\x02', at + 1)) >= 0;) zip.writeUInt32LE(value, at + field);
  return zip;
}

test('a zip reads as its best model, stored, packed or inside another', async () => {
  for (const zip of [zipOf(DOWNLOAD, 0), zipOf(DOWNLOAD), zipOf({ 'inner.zip': zipOf(DOWNLOAD) })]) {
    const { images, warnings, missingFiles } = await readAs('a.zip', zip);
    expect([Object.values(images).map(({ name }) => name), warnings, missingFiles]).toEqual([['red.png'], [], []]);
  }
});

test('a scene in a zip is opened in place of its models, and other JSON is no scene', async () => {
  const sort = (files: object) => sortFiles(blobsOf({ 'a.zip': zipOf({ ...DOWNLOAD, ...files }) }));
  expect(await sort({})).toMatchObject({ scene: undefined, models: ['a.zip/source/square.obj'] });
  const { scene, models, files } = await sort({ 'b.json': Buffer.from('{"format":"shadowlab-scene"}', 'utf16le') });
  expect([scene, models]).toEqual(['a.zip/b.json', []]);
  expect((await locateIn(files, 'outside.json')('models/a.zip')).name).toBe('square.obj');
});

const small = () => zipOf({ 'a.stl': TEXT_STL, 'b.txt': '', 'c.txt': '' });

test.each([
  ['nested too deep', [1, 2, 3, 4].reduce((zip) => zipOf({ 'a.zip': zip }), small()), 'zips inside one another'],
  ['too large unzipped', withField(small(), 24, 4e9), 'bytes once unzipped'],
  ['larger than it says', withField(small(), 24, 10), 'damaged'],
  ['with a wrong checksum', withField(small(), 16, 1), 'damaged'],
  ['with a password', withField(small(), 8, 0x80001), 'password'],
  ['packed with LZMA', withField(small(), 8, 14 << 16), 'LZMA'],
  ['cut short', small().subarray(0, -30), 'cut short'],
  ['without a model', zipOf({ 'a.fbx': '' }), 'a.fbx is not supported'],
])('a zip %s is refused', async (_, zip, reason) => {
  await expect(readAs('a.zip', zip)).rejects.toThrow(new RegExp(`^a.zip: .*${reason}`));
});
