import { BufferAttribute, BufferGeometry, MathUtils, PlaneGeometry } from 'three';
import { texturesIn, type MaterialDescription } from '../render/material/material-description.ts';

const FADE_SEGMENTS = 64;

/** A unit plane whose vertices' alpha is the fade of `render/material/fade.ts`, which leaves its colour map free. */
export function fadingPlane(fade: number): BufferGeometry {
  const plane = new PlaneGeometry(1, 1, FADE_SEGMENTS, FADE_SEGMENTS).rotateX(-Math.PI / 2);
  const { position } = plane.attributes;
  const color = new BufferAttribute(new Float32Array(4 * position.count).fill(1), 4);
  for (let vertex = 0; vertex < position.count; vertex++) {
    const radius = 2 * Math.hypot(position.getX(vertex), position.getZ(vertex));
    color.setW(vertex, 1 - MathUtils.smoothstep(radius, 1 - fade, 1));
  }
  return plane.setAttribute('color', color);
}

/** The vertex at each corner of the triangles that a part draws. `first` counts the corners before them. */
export function cornersOf(geometry: BufferGeometry, part: number | undefined): { first: number; corners: Uint32Array } {
  const { index, attributes, groups } = geometry;
  const whole = { start: 0, count: (index ?? attributes.position).count };
  const { start, count } = part === undefined ? whole : groups[part];
  return { first: start, corners: new Uint32Array(count).map((_, at) => index?.getX(start + at) ?? start + at) };
}

const CONVERSIONS: Readonly<Record<string, (value: number, at: number) => number>> = {
  uv: (value, at) => (at % 2 ? 1 - value : value),
  uv1: (value, at) => (at % 2 ? 1 - value : value),
  color: (value) => MathUtils.clamp(value, 0, 1),
};

/** The vertices as they are now, in glTF's terms. */
export function gltfVertices({ attributes, morphAttributes }: BufferGeometry): BufferGeometry {
  const copy = Object.assign(new BufferGeometry(), { morphAttributes: { ...morphAttributes } });
  for (const [name, { array, itemSize }] of Object.entries(attributes)) {
    const values = name === 'skinIndex' ? Uint16Array.from(array) : Float32Array.from(array, CONVERSIONS[name]);
    copy.setAttribute(name, new BufferAttribute(values, itemSize));
  }
  if (copy.attributes.normal) copy.normalizeNormals();
  return copy;
}

function edgesOf(corners: Uint32Array): Uint32Array {
  return new Uint32Array(2 * corners.length).map(
    (_, at) => corners[3 * Math.floor(at / 6) + ((((at % 6) + 1) >> 1) % 3)],
  );
}

/** One part's triangles, or lines, which share the vertices. In glTF, to have no normals is to be flat. */
export function partGeometry(
  vertices: BufferGeometry,
  corners: Uint32Array,
  look: MaterialDescription,
): BufferGeometry {
  const part = new BufferGeometry().setIndex(new BufferAttribute(look.wireframe ? edgesOf(corners) : corners, 1));
  part.attributes = { ...vertices.attributes };
  part.morphAttributes = { ...vertices.morphAttributes };
  part.morphTargetsRelative = true;
  if (!texturesIn(look).some(({ channel }) => channel > 0)) part.deleteAttribute('uv1');
  else part.attributes.uv1 ??= part.attributes.uv;
  if (look.shading === 'flat') {
    part.deleteAttribute('normal');
    delete part.morphAttributes.normal;
  }
  return part;
}
