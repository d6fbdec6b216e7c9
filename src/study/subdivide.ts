import { BufferAttribute, BufferGeometry } from 'three';

export function triangleCount({ index, attributes }: BufferGeometry): number {
  return (index ?? attributes.position).count / 3;
}

/** A triangle's grid: the three corners' weights at each point, and the small triangles, wound like the large one. */
function gridOf(cuts: number): { weights: number[][]; indices: number[] } {
  const weights: number[][] = [];
  const indices: number[] = [];
  for (let row = 0; row <= cuts; row++) {
    for (let column = 0; column <= row; column++) {
      const at = weights.push([cuts - row, row - column, column].map((steps) => steps / cuts)) - 1;
      if (row === cuts) continue;
      const below = at + row + 1;
      indices.push(at, below, below + 1);
      if (column < row) indices.push(at, below + 1, at + 1);
    }
  }
  return { weights, indices };
}

/** The same surface with each edge cut in `cuts` parts, and so `cuts`² triangles for each one. */
export function subdivide(geometry: BufferGeometry, cuts: number): BufferGeometry {
  const { weights, indices } = gridOf(cuts);
  const triangles = triangleCount(geometry);
  const fine = new BufferGeometry();
  for (const [name, attribute] of Object.entries(geometry.attributes)) {
    const { itemSize } = attribute;
    const values = new Float32Array(triangles * weights.length * itemSize);
    for (let triangle = 0; triangle < triangles; triangle++) {
      const corners = [0, 1, 2].map((corner) => geometry.index?.getX(3 * triangle + corner) ?? 3 * triangle + corner);
      for (let component = 0; component < itemSize; component++) {
        const [a, b, c] = corners.map((vertex) => attribute.getComponent(vertex, component));
        weights.forEach(([ofA, ofB, ofC], point) => {
          values[(triangle * weights.length + point) * itemSize + component] = ofA * a + ofB * b + ofC * c;
        });
      }
    }
    fine.setAttribute(name, new BufferAttribute(values, itemSize));
  }
  const index = new Uint32Array(triangles * indices.length).map(
    (_, at) => Math.floor(at / indices.length) * weights.length + indices[at % indices.length],
  );
  for (const { start, count, materialIndex } of geometry.groups) {
    fine.addGroup(start * cuts ** 2, count * cuts ** 2, materialIndex);
  }
  return fine.setIndex(new BufferAttribute(index, 1));
}
