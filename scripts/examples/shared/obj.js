import { LatheGeometry, Vector2 } from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';

/** @typedef {import('three').BufferGeometry} Geometry */

const CREASE = Math.PI / 5;

/**
 * The text of an OBJ file. Texture coordinates are left out unless the model is `textured`.
 * @type {(geometries: Geometry[], options?: { textured?: boolean, normalDecimals?: number }) => string}
 */
export function toObj(geometries, { textured = false, normalDecimals = 2 } = {}) {
  /** @type {Record<string, Map<string, number>>} */
  const tables = { v: new Map(), vt: new Map(), vn: new Map() };
  /** @type {(kind: string, values: number[], decimals: number) => number} */
  const indexOf = (kind, values, decimals) => {
    const line = [kind, ...values.map((value) => Number(value.toFixed(decimals)))].join(' ');
    if (!tables[kind].has(line)) tables[kind].set(line, tables[kind].size + 1);
    return Number(tables[kind].get(line));
  };
  const faces = geometries.flatMap((geometry) => {
    const { position, color, uv, normal } = (geometry.index ? geometry.toNonIndexed() : geometry).attributes;
    /** @type {(list: typeof position | undefined, at: number) => number[]} */
    const read = (list, at) => (list ? [...list.array.subarray(at * list.itemSize, (at + 1) * list.itemSize)] : []);
    return Array.from({ length: position.count / 3 }, (_, face) =>
      [3 * face, 3 * face + 1, 3 * face + 2].map((at) => [
        indexOf('v', [...read(position, at), ...read(color, at)], 3),
        textured ? indexOf('vt', read(uv, at), 3) : '',
        indexOf('vn', read(normal, at), normalDecimals),
      ]),
    );
  });
  const lines = faces
    .filter((corners) => new Set(corners.map(([vertex]) => vertex)).size === 3)
    .map((corners) => `f ${corners.map((corner) => corner.join('/')).join(' ')}`);
  const lists = Object.values(tables).flatMap((table) => [...table.keys()]);
  return ['# Made by scripts/make-examples.js', ...lists, ...lines, ''].join('\n');
}

/**
 * Spins a profile, listed from the bottom as radius, height, radius, height…, about Y. Its corners stay sharp.
 * @type {(segments: number, profile: number[]) => Geometry}
 */
export function turned(segments, profile) {
  const points = Array.from({ length: profile.length / 2 }, (_, at) => new Vector2().fromArray(profile, 2 * at));
  return toCreasedNormals(new LatheGeometry(points, segments), CREASE);
}
