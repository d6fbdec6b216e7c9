import { Color, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { grey, paintPng, type Paint } from '../support/images.ts';
import { pixelAt, type Picture } from '../support/png.ts';
import { drawScene, type DrawOptions } from './draw-scene.ts';
import { countDifferences, everyPixel, groundPoint, vector, type TestCamera } from './geometry.ts';

const CAMERA: TestCamera = { position: [1, 3, 2], target: [0, 0, 0], fov: 14 };
const SIZE = { width: 96, height: 96 };
const SUN = { type: 'directional', position: [-2, 3, 1], angularDiameter: 0 };
const UNLIT = { lights: [], ambient: { intensity: 1 } };
/** The height of white at strength 1, in widths of the image. */
const RELIEF_HEIGHT = 0.02;

const wave = (t: number) => 0.5 + 0.4 * Math.sin(2 * Math.PI * t);
const colors: Paint = (u, v) => [wave(u), wave(v), wave(u + v)];
const hills = (u: number, v: number) => (wave(u) + wave(v + 0.2)) / 2;
const tilts = (u: number, v: number) => new Vector3(wave(u) - 0.5, wave(v + 0.3) - 0.5, 0.6).normalize();
const encoded: Paint = (u, v) => tilts(u, v).addScalar(1).multiplyScalar(0.5).toArray();
const QUAD = 'v -1 0 1\nv 1 0 1\nv 1 0 -1\nv -1 0 -1\n';
const UV_QUAD = `${QUAD}vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4`;
const FILES = {
  'colors.png': paintPng(colors),
  'hills.png': paintPng((u, v) => grey(hills(u, v)), 16),
  'normals.png': paintPng(encoded),
};

const toLinear = (srgb: number[]) => new Color(...srgb).convertSRGBToLinear().toArray();
const toSrgb = (linear: number[]) => new Color(...linear).convertLinearToSRGB().toArray();
const plane = (material: object, fields = {}) => ({
  geometry: { type: 'plane', size: [2, 2] },
  material: { color: '#ffffff', ...material },
  ...fields,
});
const model = (fields = {}) => plane({}, { geometry: { type: 'model', src: 'a.obj' }, ...fields });

function draw(scene: object, { files, ...options }: DrawOptions = {}) {
  const base = { camera: CAMERA, lights: [SUN], ambient: { intensity: 0 }, shadows: { algorithm: 'hard' } };
  return drawScene({ ...base, ...scene }, { ...SIZE, files: { ...FILES, ...files }, ...options });
}

/** The largest difference, out of 255, from a formula for the sRGB colour of the 2 by 2 square on y = 0. */
function worstError(picture: Picture, formula: (u: number, v: number, point: Vector3) => number[] | undefined) {
  const errors = [...everyPixel(picture)].flatMap(([x, y]) => {
    const point = groundPoint(CAMERA, picture, x, y);
    const expected = formula((1 + point.x) / 2, (1 - point.z) / 2, point) ?? [];
    return expected.map((value, channel) => Math.abs(255 * value - pixelAt(picture, x, y)[channel]));
  });
  expect(errors.length).toBeGreaterThan(picture.width * picture.height);
  return Math.max(...errors);
}

/** Lambert's term for a normal given along u, along v and upwards. */
const sunlit = ({ x, y, z }: Vector3) =>
  toSrgb(grey(new Vector3(x, z, -y).normalize().dot(vector(SUN.position).normalize())));

function hillNormal(strength: number, u: number, v: number) {
  const texel = 1 / 16;
  const scale = (strength * RELIEF_HEIGHT) / (2 * texel);
  const [du, dv] = [hills(u + texel, v) - hills(u - texel, v), hills(u, v + texel) - hills(u, v - texel)];
  return new Vector3(-scale * du, -scale * dv, 1);
}

describe('colour maps', () => {
  test('are read at uv * repeat + offset, and multiply the colour in linear light', async () => {
    const colorMap = { src: 'colors.png', repeat: [2, -1.5], offset: [0.3, 0.1] };
    const picture = await draw({ ...UNLIT, objects: [plane({ colorMap, color: '#bcbcbc' })] });
    const halved = (u: number, v: number) => toLinear(colors(2 * u + 0.3, 0.1 - 1.5 * v)).map((value) => value / 2);
    expect(worstError(picture, (u, v) => toSrgb(halved(u, v)))).toBeLessThan(4);
  });

  test('lie on a model without UVs by a box projection, upright on each side', async () => {
    const objects = (rotation: number[]) => [
      model({ material: plane({ colorMap: { src: 'colors.png' } }).material, rotation }),
    ];
    const sides = [
      [QUAD, [0, 0, 0]],
      ['v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n', [-90, 0, 0]],
      ['v 0 -1 -1\nv 0 -1 1\nv 0 1 1\nv 0 1 -1\n', [-90, 90, 0]],
    ] as const;
    for (const [corners, rotation] of sides) {
      const files = { 'a.obj': `${corners}f 1 2 3 4` };
      expect(worstError(await draw({ ...UNLIT, objects: objects([...rotation]) }, { files }), colors)).toBeLessThan(4);
    }
  });
});

describe('relief', () => {
  test.for(['phong', 'flat', 'gouraud'])('a height map tilts %s normals by central differences', async (shading) => {
    const picture = await draw({ objects: [plane({ shading, heightMap: { src: 'hills.png', strength: 15 } })] });
    expect(worstError(picture, (u, v) => sunlit(hillNormal(15, u, v)))).toBeLessThan(3);
  });

  test('a normal map scales its lean by the strength, and follows mirrored UVs in any unit', async () => {
    const normalMap = { src: 'normals.png', strength: 0.7 };
    const lean = (u: number, v: number, flip = 1) => sunlit(tilts(u, v).multiply(new Vector3(0.7 * flip, 0.7, 1)));
    expect(worstError(await draw({ objects: [plane({ normalMap })] }), (u, v) => lean(u, v))).toBeLessThan(3);
    const camera = { ...CAMERA, position: CAMERA.position.map((value) => value * 1e-6) };
    const mirrored = await draw({ camera, objects: [plane({ normalMap }, { scale: [-1e-6, 1e-6, 1e-6] })] });
    expect(worstError(mirrored, (u, v) => lean(1 - u, v, -1))).toBeLessThan(3);
  });

  test('parallax shifts by height times the view direction along the surface', async () => {
    const maps = { colorMap: { src: 'colors.png' }, parallaxMap: { src: 'hills.png', strength: 10 } };
    const error = worstError(await draw({ ...UNLIT, objects: [plane(maps)] }), (u, v, point) => {
      const shift = vector(CAMERA.position)
        .sub(point)
        .setLength(10 * RELIEF_HEIGHT * hills(u, v));
      return colors(u + shift.x, v - shift.z);
    });
    expect(error).toBeLessThan(4);
  });

  test("a file's bump map is read as heights or as normals, by what it holds", async () => {
    const bumped = (statement: string) => {
      const files = { 'a.obj': `mtllib a.mtl\nusemtl a\n${UV_QUAD}`, 'a.mtl': `newmtl a\nKd 1 1 1\n${statement}` };
      return draw({ objects: [model()] }, { files });
    };
    expect(worstError(await bumped('bump -bm 9 hills.png'), (u, v) => sunlit(hillNormal(9, u, v)))).toBeLessThan(3);
    expect(worstError(await bumped('map_Bump normals.png'), (u, v) => sunlit(tilts(u, v)))).toBeLessThan(3);
  });
});

describe('alpha', () => {
  const files = {
    'alpha.png': paintPng((u) => [0, 0, 1, wave(u)]),
    'mask.png': paintPng((u) => grey(wave(u))),
  };

  test('blends by opacity times the alpha map, far to near, and not in the visibility view', async () => {
    const green = plane({ color: '#00ff00', opacity: 0.5 }, { position: [0, -0.01, 0] });
    const blue = plane({ color: '#0000ff', opacity: 0.8, alphaMap: { src: 'mask.png' } });
    const expected = (u: number) => [0.5 * (1 - 0.8 * wave(u)), 0.5 * (1 - 0.8 * wave(u)), 0.8 * wave(u)];
    for (const objects of [
      [green, blue],
      [blue, green],
    ]) {
      const picture = await draw({ ...UNLIT, background: '#ff0000', objects }, { files });
      expect(worstError(picture, expected)).toBeLessThan(4);
    }
    expect(worstError(await draw({ objects: [green] }, { view: 'visibility' }), () => grey(1))).toBe(0);
  });

  test.for([
    ['colorMap', 'alpha.png'],
    ['alphaMap', 'alpha.png'],
    ['alphaMap', 'mask.png'],
  ])('%s with %s cuts the surface and its shadow at the cutoff', async ([slot, src]) => {
    const material = { [slot]: { src, repeat: [3, 1] }, alphaCutoff: 0.7 };
    const solidity = (u: number) => (Math.abs(wave(3 * u) - 0.7) < 0.1 ? undefined : Number(wave(3 * u) > 0.7));
    const cut = await draw({ objects: [plane(material)] }, { files, view: 'visibility' });
    expect(worstError(cut, (u) => (solidity(u) === undefined ? undefined : grey(solidity(u)!)))).toBe(0);

    // Out of the camera's sight, and straight towards the sun.
    const objects = [plane({}), plane(material, { position: SUN.position })];
    const shadow = await draw({ objects }, { files, view: 'visibility' });
    expect(worstError(shadow, (u) => (solidity(u) === undefined ? undefined : grey(1 - solidity(u)!)))).toBe(0);
  });
});

test("parts take the object's material, then the file's, then the document's changes", async () => {
  const strips = ['red', 'plain', 'changed', 'red'].map((name, strip) => {
    const [left, right] = [strip / 4 - 0.5, strip / 4 - 0.25];
    return `v ${left} 0 1\nv ${right} 0 1\nv ${right} 0 -1\nv ${left} 0 -1\nusemtl ${name}\nf -4 -3 -2 -1`;
  });
  const files = {
    'a.obj': `mtllib a.mtl\n${strips.join('\n')}`,
    'a.mtl': 'newmtl red\nKd 1 0 0\nnewmtl plain\nnewmtl changed\nKd 1 1 0\nmap_Kd colors.png',
  };
  const object = model({ material: { color: '#00ff00' }, parts: { changed: { color: '#0000ff', colorMap: null } } });
  const expected = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0, 0]]; // prettier-ignore
  const error = worstError(await draw({ ...UNLIT, objects: [object] }, { files }), (_u, _v, { x }) => {
    const strip = 4 * x + 2;
    return Math.abs(strip - Math.round(strip)) < 0.1 ? undefined : expected[Math.floor(strip)];
  });
  expect(error).toBeLessThan(1);
});

test('a wireframe shows the edges of triangles and nothing else', async () => {
  const scene = { background: '#000000', objects: [plane({ wireframe: true, shading: 'flat' })] };
  const picture = await draw(scene);
  // Of the plane's edges, only the diagonal is in view.
  expect(worstError(picture, (u, v) => (Math.abs(u - v) > 0.02 ? grey(0) : undefined))).toBe(0);
  expect(countDifferences(picture, await draw({ ...scene, objects: [] }), 50)).toBeGreaterThan(SIZE.width / 2);
});

test('a damaged or oversized image is named, and the rest is drawn', async () => {
  const huge = Buffer.from(FILES['colors.png']);
  huge.writeUInt32BE(50_000, 16);
  const files = {
    'a.obj': `mtllib a.mtl\nusemtl a\n${UV_QUAD}`,
    'a.mtl': 'newmtl a\nKd 1 1 1\nmap_Kd colors.png\nbump cut.png\nnorm huge.png',
    'cut.png': FILES['hills.png'].subarray(0, 40),
    'huge.png': huge,
  };
  const warnings: string[] = [];
  const picture = await draw({ ...UNLIT, objects: [model()] }, { files, onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/huge\.png.*limit/), expect.stringMatching(/cut\.png.*damaged/)]);
  expect(worstError(picture, colors)).toBeLessThan(4);
});
