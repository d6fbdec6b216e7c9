import { BoxGeometry, SphereGeometry, type BufferGeometry } from 'three';
import { expect, test } from 'vitest';
import type { Vector } from '../../../src/math/vector.ts';
import type { ProbeGrid } from '../../../src/model/lightmaps.ts';
import { LIGHTMAP_UV, withLightmapUvs } from '../../../src/render/baked/lightmap-uvs.ts';
import { probesAt } from '../../../src/render/baked/probes.ts';

const cornersOf = (geometry: BufferGeometry, name: string) => [...geometry.toNonIndexed().attributes[name].array];

test('lightmap UVs leave every corner as it was, and split only the vertices on a seam', () => {
  const box = new BoxGeometry();
  // Each triangle is a chart on the back, which parts the two of each face.
  const uvs = Float32Array.from([...box.index!.array].flatMap((vertex, at) => [vertex, 0, Math.floor(at / 3), 0]));
  const split = withLightmapUvs(box, uvs)!;
  for (const name of ['position', 'normal', 'uv']) expect(cornersOf(split, name)).toEqual(cornersOf(box, name));
  expect(cornersOf(split, LIGHTMAP_UV)).toEqual([...uvs]);
  expect(split.groups).toEqual(box.groups);
  expect(split.attributes.position.count).toBe(36);
  expect(withLightmapUvs(box, new Float32Array(uvs.length))!.attributes.position.count).toBe(24);
  expect(cornersOf(withLightmapUvs(box.toNonIndexed(), uvs)!, LIGHTMAP_UV)).toEqual([...uvs]);
  expect(box.hasAttribute(LIGHTMAP_UV)).toBe(false);
  expect(withLightmapUvs(new SphereGeometry(), uvs)).toBeUndefined();
});

test('probes give a linear field exactly, and its nearest value outside their grid', () => {
  const field = ([x, y, z]: Vector) => x + 10 * y + 100 * z;
  const grid = { origin: [1, 2, 3], spacing: [0.5, 2, 1], counts: [4, 3, 2] } as unknown as ProbeGrid;
  const values = [3, 4].flatMap((z) =>
    [2, 4, 6].flatMap((y) => [1, 1.5, 2, 2.5].flatMap((x) => [7, field([x, y, z])])),
  );
  const read = (point: Vector) => probesAt(grid, point)(values, 2);
  expect(read([1.7, 4.5, 3.2])).toEqual([expect.closeTo(7), expect.closeTo(field([1.7, 4.5, 3.2]))]);
  expect(read([-9, 99, 3.5])).toEqual([7, field([1, 6, 3.5])]);
});
