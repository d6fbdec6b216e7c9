import type { Model, ModelMaterial } from '../../scene/model.ts';
import { CitedFiles } from '../cited-files.ts';
import type { Companions } from '../companions.ts';
import { Growable } from '../growable.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { triangulate } from '../mesh/triangulate.ts';
import { NO_SUCH_VERTEX, toLinear, toModel, type PlainMesh } from '../plain-mesh.ts';
import { readHeader, type PlyElement } from './header.ts';
import { rowReader, type Row } from './rows.ts';

type ReadRows = ReturnType<typeof rowReader>;
type Vertices = Omit<PlainMesh, 'indices'>;
type Faces = Pick<PlainMesh, 'indices' | 'uvs' | 'hasCornerUvs'>;

/** The columns of the first of these sets of names that an element has in full. */
function columnsOf({ properties }: PlyElement, ...spellings: string[]): number[] | undefined {
  return spellings
    .map((names) => names.split(' ').map((name) => properties.findIndex((property) => property.name === name)))
    .find((columns) => !columns.includes(-1));
}

function readVertices(element: PlyElement, readRows: ReadRows): Vertices {
  const copiers: ((row: Row) => void)[] = [];
  function attribute<Data extends Float32Array | Float64Array>(type: new (length: number) => Data, columns?: number[]) {
    if (!columns) return undefined;
    const values = new type(element.count * columns.length);
    let at = 0;
    copiers.push((row) => columns.forEach((column) => (values[at++] = row[column][0])));
    return values;
  }
  const colorColumns = columnsOf(element, 'red green blue', 'diffuse_red diffuse_green diffuse_blue', 'r g b');
  const positions = attribute(Float64Array, columnsOf(element, 'x y z'));
  const normals = attribute(Float32Array, columnsOf(element, 'nx ny nz'));
  const uvs = attribute(Float32Array, columnsOf(element, 's t', 'u v', 'texture_u texture_v', 'texture_s texture_t'));
  const colors = attribute(Float32Array, colorColumns);
  if (!positions) throw new Error('its vertices have no x, y and z');
  readRows(element, (row) => copiers.forEach((copy) => copy(row)));
  if (!colors) return { positions, normals, uvs };
  const { type } = element.properties[colorColumns![0]];
  const brightest = colors.reduce((most, channel) => (channel > most ? channel : most), 0);
  const fullScale = type.startsWith('Float') && brightest <= 1 ? 1 : brightest > 255 ? 65535 : 255;
  return { positions, normals, uvs, colors: toLinear(colors, fullScale) };
}

function readFaces(element: PlyElement, readRows: ReadRows, { positions, uvs }: Vertices): Faces {
  const [cornerColumn] = columnsOf(element, 'vertex_indices', 'vertex_index') ?? [];
  if (cornerColumn === undefined) throw new Error('its faces have no vertex_indices');
  const [uvColumn] = columnsOf(element, 'texcoord') ?? [];
  const indices = new Growable(Uint32Array);
  const cornerUvs = new Growable(Float32Array);
  const exists = (vertex: number) =>
    Number.isFinite(positions[3 * vertex] + positions[3 * vertex + 1] + positions[3 * vertex + 2]);
  readRows(element, (row) => {
    const corners = row[cornerColumn];
    if (corners.length > LIMITS.cornersPerFace) throw overLimit(LIMITS.cornersPerFace, 'corners in a face');
    const isSound = corners.length >= 3 && corners.every(exists);
    for (const corner of isSound && corners.length > 3 ? triangulate(positions, corners, corners.length) : [0, 1, 2]) {
      const at = indices.extend(1);
      indices.data[at] = isSound ? corners[corner] : NO_SUCH_VERTEX;
      if (uvColumn !== undefined) cornerUvs.append([row[uvColumn][2 * corner], row[uvColumn][2 * corner + 1]]);
    }
  });
  const hasCornerUvs = uvColumn !== undefined;
  return { indices: indices.view(), uvs: hasCornerUvs ? cornerUvs.view() : uvs, hasCornerUvs };
}

async function withTexture(model: Model, cited: string, companions: Companions): Promise<Model> {
  const files = new CitedFiles(companions);
  const image = await files.image(cited);
  const material: ModelMaterial = {
    name: 'Texture',
    ...(image && { color: '#ffffff', colorMap: { image, repeat: [1, 1], offset: [0, 0], strength: 1, clamp: false } }),
  };
  const parts = model.parts.map((part) => ({ ...part, material: 0 }));
  return {
    ...model,
    ...files.account(),
    parts,
    materials: [material],
    warnings: [...model.warnings, ...files.warnings],
  };
}

/**
 * Reads text or binary PLY. three-stdlib's loader is not used: in silence it drops faces of five corners or more,
 * splits concave quads wrongly, takes float colours for black and rounds survey coordinates.
 */
export async function readPly(bytes: Uint8Array, companions: Companions): Promise<Model> {
  const header = readHeader(bytes);
  const readRows = rowReader(bytes, header);
  const warnings: string[] = [];
  let vertices: Vertices | undefined;
  let faces: Faces | undefined;
  for (const element of header.elements.filter(({ count, properties }) => count > 0 && properties.length > 0)) {
    if (element.name === 'vertex') vertices = readVertices(element, readRows);
    else if (element.name === 'face' && vertices) {
      faces = readFaces(element, readRows, vertices);
      if (columnsOf(element, 'red')) warnings.push('the colours of faces are not drawn');
    } else {
      readRows(element);
      warnings.push(`its "${element.name}" elements are not drawn`);
    }
  }
  if (!vertices || !faces)
    throw new Error(['it has no faces', 'point clouds are not supported', ...warnings].join('; '));
  const { textures } = header;
  if (textures.length > 1) warnings.push(`its ${textures.length} textures are not drawn, since only one is supported`);
  const model = toModel({ ...vertices, ...faces }, warnings);
  return textures.length === 1 && model.uvs ? withTexture(model, textures[0], companions) : model;
}
