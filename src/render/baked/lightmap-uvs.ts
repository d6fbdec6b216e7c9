import { BufferAttribute, BufferGeometry, type TypedArray } from 'three';

/** The attribute that holds a vertex's place in the atlas: `xy` for the front of its faces, and `zw` for the back. */
export const LIGHTMAP_UV = 'lightmapUv';

function gather({ array, itemSize, normalized }: BufferAttribute, sources: readonly number[]): BufferAttribute {
  const gathered = new (array.constructor as new (length: number) => TypedArray)(sources.length * itemSize);
  for (let at = 0; at < gathered.length; at++) {
    gathered[at] = array[sources[Math.floor(at / itemSize)] * itemSize + (at % itemSize)];
  }
  return new BufferAttribute(gathered, itemSize, normalized);
}

/**
 * A copy of a geometry with the `LIGHTMAP_UV` attribute, from four numbers for each corner. It draws the same triangles
 * in the same order, and splits a vertex only where its corners differ. Undefined if the UVs are for another geometry.
 */
export function withLightmapUvs(geometry: BufferGeometry, uvs: Float32Array): BufferGeometry | undefined {
  const { index, attributes } = geometry;
  const cornerCount = (index ?? attributes.position).count;
  if (uvs.length !== 4 * cornerCount) return undefined;

  // The copies of each old vertex are a linked list.
  const lastCopy = new Int32Array(attributes.position.count).fill(-1);
  const [earlierCopy, vertices, corners]: number[][] = [[], [], []];
  const indices = new Uint32Array(cornerCount);
  const isSame = (a: number, b: number): boolean =>
    uvs[a] === uvs[b] && uvs[a + 1] === uvs[b + 1] && uvs[a + 2] === uvs[b + 2] && uvs[a + 3] === uvs[b + 3];
  for (let corner = 0; corner < cornerCount; corner++) {
    const vertex = index ? index.getX(corner) : corner;
    let copy = lastCopy[vertex];
    while (copy >= 0 && !isSame(4 * corners[copy], 4 * corner)) copy = earlierCopy[copy];
    if (copy < 0) {
      earlierCopy.push(lastCopy[vertex]);
      corners.push(corner);
      copy = lastCopy[vertex] = vertices.push(vertex) - 1;
    }
    indices[corner] = copy;
  }

  const split = new BufferGeometry().setIndex(new BufferAttribute(indices, 1));
  for (const [name, attribute] of Object.entries(attributes)) {
    split.setAttribute(name, gather(attribute as BufferAttribute, vertices));
  }
  for (const { start, count, materialIndex } of geometry.groups) split.addGroup(start, count, materialIndex);
  return split.setAttribute(LIGHTMAP_UV, gather(new BufferAttribute(uvs, 4), corners));
}
