import { zipSync } from 'fflate';

/** A square of side 2 in the XY plane, facing +Z. */
const CORNERS = [
  [0, 0, 0],
  [2, 0, 0],
  [2, 2, 0],
  [0, 2, 0],
];
const TRIANGLES = [0, 1, 2, 0, 2, 3];
const FACETS = [TRIANGLES.slice(0, 3), TRIANGLES.slice(3)].map((facet) => facet.map((corner) => CORNERS[corner]));

const bytesOf = (array: ArrayBufferView) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

export const zipOf = (files: Record<string, string | Uint8Array>, level: 0 | 6 = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, data]) => [path, Buffer.from(data)])), { level }),
  );

export const TEXT_STL = [
  'solid square',
  ...FACETS.flatMap((facet) => [
    'facet normal 0 0 0\nouter loop',
    ...facet.map((corner) => `vertex ${corner.join(' ')}`),
    'endloop\nendfacet',
  ]),
  'endsolid square',
].join('\n');

export const BINARY_STL = Buffer.concat([
  Buffer.from('solid, though binary'.padEnd(80)),
  bytesOf(Uint32Array.of(2)),
  ...FACETS.flatMap((facet) => [bytesOf(Float32Array.of(0, 0, 0, ...facet.flat())), Buffer.alloc(2)]),
]);

export const plyHeader = (format: string, vertices: number, properties: string[], faces = 1) =>
  [
    `ply\nformat ${format} 1.0\nelement vertex ${vertices}`,
    ...properties.map((property) => `property ${property}`),
    `element face ${faces}\nproperty list uchar int vertex_indices\nend_header\n`,
  ].join('\n');

export const GREEN_PLY =
  plyHeader('ascii', 4, ['float x', 'float y', 'float z', 'uchar red', 'uchar green', 'uchar blue']) +
  `${CORNERS.map((corner) => `${corner.join(' ')} 0 255 0`).join('\n')}\n4 0 1 2 3`;

/** The square as glTF. Accessors 0 to 2 are its positions, UVs and indices, and `more` follow, by type. */
export function gltfSquare(changes: object = {}, more: [string, Float32Array | Uint16Array][] = []) {
  const arrays: typeof more = [
    ['VEC3', new Float32Array(CORNERS.flat())],
    ['VEC2', Float32Array.of(0, 1, 1, 1, 1, 0, 0, 0)],
    ['SCALAR', new Uint16Array(TRIANGLES)],
    ...more,
  ];
  const widths: Record<string, number> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
  const binary = Buffer.concat(arrays.map(([, array]) => bytesOf(array)));
  let end = 0;
  const json = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, indices: 2, material: 0 }] }],
    materials: [{}],
    accessors: arrays.map(([type, array], bufferView) => ({
      bufferView,
      type,
      ...(type === 'VEC3' && { min: [0, 0, 0], max: [8, 8, 8] }),
      count: array.length / widths[type],
      componentType: array instanceof Float32Array ? 5126 : 5123,
    })),
    bufferViews: arrays.map(([, { byteLength }]) => ({
      buffer: 0,
      byteLength,
      byteOffset: (end += byteLength) - byteLength,
    })),
    ...changes,
  };
  const withBuffer = (uri?: string) => JSON.stringify({ ...json, buffers: [{ uri, byteLength: binary.length }] });
  const text = Buffer.from(withBuffer().padEnd(4 * Math.ceil(withBuffer().length / 4)));
  const glb = Buffer.concat([
    bytesOf(Uint32Array.of(0x46546c67, 2, 28 + text.length + binary.length, text.length, 0x4e4f534a)),
    text,
    bytesOf(Uint32Array.of(binary.length, 0x004e4942)),
    binary,
  ]);
  return { glb, binary, withBuffer };
}

export const dataUri = (bytes: Uint8Array) => `data:;base64,${Buffer.from(bytes).toString('base64')}`;

/** The changes that give `gltfSquare` a colour texture. */
export const texturedWith = (uri: string, use: object = {}) => ({
  materials: [{ name: 'paint', pbrMetallicRoughness: { baseColorTexture: { index: 0, ...use } } }],
  textures: [{ source: 0 }],
  images: [{ uri }],
});

/** The square as OBJ, with the MTL file that gives it a texture. */
export const TEXTURED_OBJ = `mtllib square.mtl\nusemtl paint\n${CORNERS.map(
  ([x, y]) => `v ${x} ${y} 0\nvt ${x / 2} ${y / 2}\n`,
).join('')}f 1/1 2/2 3/3 4/4`;
export const mtlCiting = (image: string) => `newmtl paint\nmap_Kd ${image}`;
