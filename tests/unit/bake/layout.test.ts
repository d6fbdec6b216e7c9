import fc from 'fast-check';
import {
  BoxGeometry,
  CylinderGeometry,
  PlaneGeometry,
  SphereGeometry,
  TorusGeometry,
  Triangle,
  Vector3,
  type BufferGeometry,
} from 'three';
import { expect, test } from 'vitest';
import { finishLightmaps } from '../../../src/bake/finish/finish.ts';
import { layOut, type Layout } from '../../../src/bake/layout/lay-out.ts';
import { TRIANGLE_FLAGS, type BakeSurface } from '../../../src/bake/surface.ts';

const { DOUBLE_SIDED, BLOCKS_LIGHT } = TRIANGLE_FLAGS;

function surface(id: string, geometry: BufferGeometry, more: Partial<BakeSurface> = {}): BakeSurface {
  const indices = Uint32Array.from(geometry.index!.array);
  const [positions, normals] = ['position', 'normal'].map((name) => geometry.attributes[name].array as Float32Array);
  const flags = new Uint8Array(indices.length / 3).fill(DOUBLE_SIDED | BLOCKS_LIGHT);
  return {
    id,
    positions,
    normals,
    indices,
    flags,
    handedness: 1,
    shapeKey: id,
    isGround: false,
    receivesShadows: true,
    ...more,
  };
}

const floor = () => surface('floor', new PlaneGeometry(1, 1).rotateX(-Math.PI / 2), { isGround: true });
const PROBE_BOUNDS = [[-0.5, 0, -0.5], [0.5, 0.01, -0.49]] as const; // prettier-ignore
const lay = (surfaces: BakeSurface[], texelsPerUnit = 40, eyes: [number, number, number][] = []) =>
  layOut({ surfaces, eyes, probeBounds: PROBE_BOUNDS, unit: 1, texelsPerUnit }, () => {});

/** Each triangle in the atlas, in texels, and in space. */
function trianglesOf({ uvs, width, height }: Layout, { id, positions, indices }: BakeSurface, side = 0) {
  const all = uvs.get(id)!;
  const corners = (first: number, at: (corner: number) => Vector3) =>
    new Triangle(at(first), at(first + 1), at(first + 2));
  return Array.from({ length: indices.length / 3 }, (_, index) => ({
    flat: corners(3 * index, (at) => new Vector3(all[4 * at + 2 * side] * width, all[4 * at + 2 * side + 1] * height)),
    placed: corners(3 * index, (at) => new Vector3().fromArray(positions, 3 * indices[at])),
  }));
}

/** Bakes a light that is a function of the place, and returns what bilinear filtering reads of it on a surface. */
function bakeFunction(layout: Layout, light: (position: Vector3) => number, isNoisy = false) {
  const { positions } = layout.samples;
  const values = Float32Array.from({ length: positions.length / 4 }, (_, at) =>
    light(new Vector3().fromArray(positions, 4 * at)),
  );
  const means = positions.map((_, at) => (at % 4 < 3 ? values[at >> 2] : values[at >> 2] ** 2 + 1));
  const noisy = isNoisy ? [{ means, counts: new Uint16Array(values.length).fill(12) }] : [];
  const maps = finishLightmaps(layout, {
    direct: isNoisy ? means.map(() => 0) : means,
    visibilities: new Map(),
    noisy,
  });
  const texel = (x: number, y: number) => (isNoisy ? maps.indirect : maps.direct)[3 * (y * layout.width + x)];
  return (of: BakeSurface, steps: number) =>
    trianglesOf(layout, of).flatMap(({ flat, placed }) =>
      Array.from({ length: (steps + 1) ** 2 }, (_, at) => [
        (at % (steps + 1)) / steps,
        Math.floor(at / (steps + 1)) / steps,
      ])
        .filter(([u, v]) => u + v <= 1)
        .map(([u, v]) => {
          const [uv, position] = [flat, placed].map(({ a, b, c }) =>
            a
              .clone()
              .multiplyScalar(1 - u - v)
              .addScaledVector(b, u)
              .addScaledVector(c, v),
          );
          const [x, y] = [uv.x, uv.y].map((at) => Math.max(at - 0.5, 0));
          const row = (at: number) =>
            (1 - (x % 1)) * texel(Math.floor(x), at) + ((x % 1) * texel(Math.ceil(x), at) || 0);
          return { position, value: (1 - (y % 1)) * row(Math.floor(y)) + ((y % 1) * row(Math.ceil(y)) || 0) };
        }),
    );
}

test('instances get their own texels, at an even density, and only a sheet gets a back', async () => {
  const box = (x: number) =>
    surface(`box ${x}`, new BoxGeometry(0.3, 0.5, 0.4).translate(x, 0, 0), { shapeKey: 'box' });
  const surfaces = [
    box(0),
    box(1),
    surface('ring', new TorusGeometry(0.4, 0.15, 10, 20)),
    surface('sheet', new PlaneGeometry()),
  ];
  const layout = await lay(surfaces);
  const all = surfaces.flatMap((each) => {
    const fronts = trianglesOf(layout, each);
    const area = (key: 'flat' | 'placed') => fronts.reduce((sum, triangle) => sum + triangle[key].getArea(), 0);
    expect(Math.sqrt(area('flat') / area('placed')) / 40, each.id).toBeCloseTo(1, 0.8);
    const backs = trianglesOf(layout, each, 1);
    expect(backs[0].flat.equals(fronts[0].flat), each.id).toBe(each.id !== 'sheet');
    return each.id === 'sheet' ? [...fronts, ...backs] : fronts;
  });
  for (const { flat } of all)
    expect(all.filter((other) => other.flat.containsPoint(flat.getMidpoint(new Vector3())))).toHaveLength(1);
});

test('a closed box round the camera is a room, whose inside is baked', async () => {
  const room = surface('room', new BoxGeometry());
  const layout = await lay([room], 10, [[0.1, 0.2, 0.3]]);
  expect(trianglesOf(layout, room, 1)[0].flat).not.toEqual(trianglesOf(layout, room)[0].flat);
});

test("a file's own UVs are kept if they are sound, and not if they overlap", async () => {
  const geometry = new PlaneGeometry(1, 1, 2, 1);
  const ownUvs = (gap: number) =>
    Float32Array.from([...geometry.index!.array].flatMap((vertex, corner) => {
      const { x, y } = new Vector3().fromBufferAttribute(geometry.attributes.position, vertex);
      return [0.25 + 0.4 * x + (corner < 6 ? 0 : gap), 0.25 + 0.4 * y];
    })); // prettier-ignore
  const distinctUvs = async (gap: number) => {
    const uvs = (await lay([surface('own', geometry, { ownUvs: ownUvs(gap) })])).uvs.get('own')!;
    return new Set(Array.from({ length: 12 }, (_, corner) => String(uvs.subarray(4 * corner, 4 * corner + 2)))).size;
  };
  // Two islands have eight corners. The unwrapper leaves the sheet whole, with six.
  expect([await distinctUvs(0.3), await distinctUvs(-0.2)]).toEqual([8, 6]);
});

test('no darkness creeps out from under a box, and no light under a wall of any thickness', async () => {
  const placements = fc.record({
    turn: fc.double({ min: 0, max: 3, noNaN: true }),
    thickness: fc.constantFrom(0, 0.01, 0.03, 0.3),
  });
  const holds = fc.asyncProperty(placements, async ({ turn, thickness }) => {
    const shape = thickness > 0 ? new BoxGeometry(1.6, 0.1, thickness) : new PlaneGeometry(1.6, 0.1);
    const [ground, wall] = [floor(), surface('wall', shape.translate(0, 0.05, 0.013).rotateY(turn))];
    const across = (position: Vector3) => position.x * Math.sin(turn) + position.z * Math.cos(turn) - 0.013;
    const light = (position: Vector3) =>
      across(position) > thickness / 2 ? 1 : across(position) < -thickness / 2 ? 0.05 : 0;
    const inner = bakeFunction(await lay([ground, wall]), light)(ground, 130).filter(
      ({ position }) => position.length() < 0.45,
    );
    const values = (isOnSide: (at: number) => boolean) =>
      inner.filter(({ position }) => isOnSide(across(position))).map(({ value }) => value);
    const dim = values((at) => at < -thickness / 2);
    expect(Math.max(...dim)).toBeLessThan(0.06);
    expect(Math.min(...dim)).toBeGreaterThan(0.04);
    // A thin wall's foot is dark on its bright side, for up to three texels.
    expect(Math.min(...values((at) => at > thickness / 2 + (thickness < 0.1 ? 0.075 : 0)))).toBeGreaterThan(0.99);
  });
  await fc.assert(holds, { seed: 15, numRuns: 12 });
});

test('noise is taken out, and the two sides of every seam agree', async () => {
  const ball = surface('ball', new SphereGeometry(0.5, 24, 12));
  const noise = fc.sample(fc.integer({ min: -50, max: 50 }), { seed: 15, numRuns: 30_011 });
  let next = 0;
  const points = bakeFunction(
    await lay([ball]),
    ({ y }) => 1 + 0.3 * y + noise[next++ % noise.length] / 100,
    true,
  )(ball, 2);
  const seen = new Map<string, number>();
  for (const { position, value } of points) {
    expect(Math.abs(value - 1 - 0.3 * position.y)).toBeLessThan(0.08);
    const key = position
      .toArray()
      .map((at) => Math.round(1e4 * at))
      .join();
    expect(Math.abs(value - (seen.get(key) ?? value))).toBeLessThan(0.005);
    seen.set(key, value);
  }
});

test('a density that cannot fit is refused, with one that can', async () => {
  await expect(lay([floor()], 5000)).rejects.toThrow(
    'at 5000 texels per unit its atlas is over the limit of 2048 texels a side; try 1500',
  );
});

test('the hidden face between two abutting boxes is as light as they are along its edges', async () => {
  const [left, right] = [-0.15, 0.15].map((x) =>
    surface(`box ${x}`, new BoxGeometry(0.3, 0.3, 0.3).translate(x, 0, 0)),
  );
  const rim = ({ y, z }: Vector3) => Math.max(Math.abs(y), Math.abs(z));
  const light = (position: Vector3) => Number(rim(position) > 0.15 || Math.abs(position.x) > 0.3);
  const edges = bakeFunction(await lay([left, right]), light)(left, 8).filter(({ position }) => rim(position) > 0.149);
  expect(Math.min(...edges.map(({ value }) => value))).toBeGreaterThan(0.9);
});

test.each([
  ['an open column', new CylinderGeometry(0.2, 0.2, 0.45, 24, 1, true).translate(0, 0.225, 0), 1],
  ['a room round the camera', new CylinderGeometry(0.2, 0.2, 0.4, 24).translate(0, 0.19, 0), 0],
])('the black floor inside %s darkens the floor round it only if it can be seen', async (_, shape, expected) => {
  const lid = surface('lid', new PlaneGeometry(0.5, 0.5).rotateX(-Math.PI / 2).translate(0, 0.45, 0));
  const [ground, column] = [floor(), surface('column', shape)];
  const layout = await lay([ground, column, lid], 40, expected ? [] : [[0, 0.1, 0]]);
  const points = bakeFunction(layout, ({ x, z }) => Number(Math.hypot(x, z) > 0.199))(ground, 130);
  const side = points.filter(({ position }) => (expected ? position.length() > 0.2 : position.length() < 0.198));
  expect(Math.max(...side.map(({ value }) => Math.abs(value - expected)))).toBeLessThan(0.01);
});
