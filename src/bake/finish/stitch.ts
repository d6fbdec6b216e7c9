// Changes the texels along each seam as little as makes bilinear filtering give the same from both sides. It is the
// least-squares fit of Sylvan 2017, "Fixing Texture Seams with Linear Least-Squares", solved by Kaczmarz's projections.

const ROUNDS = 12;

/** For each point of a seam, eight texels and their weights: positive on one side, and negative on the other. */
export interface Stitches {
  readonly texels: Uint32Array;
  readonly weights: Float32Array;
}

export function stitchesOf(seams: Float32Array, width: number, height: number): Stitches {
  const stitches = { texels: new Uint32Array(2 * seams.length), weights: new Float32Array(2 * seams.length) };
  for (let side = 0; 2 * side < seams.length; side++) {
    const [x, y] = [width, height].map((size, axis) =>
      Math.min(Math.max(seams[2 * side + axis] - 0.5, 0), size - 1.001),
    );
    for (let corner = 0; corner < 4; corner++) {
      const [right, up] = [corner & 1, corner >> 1];
      stitches.texels[4 * side + corner] = (Math.floor(y) + up) * width + Math.floor(x) + right;
      stitches.weights[4 * side + corner] =
        (side % 2 ? -1 : 1) * (right ? x % 1 : 1 - (x % 1)) * (up ? y % 1 : 1 - (y % 1));
    }
  }
  return stitches;
}

/** On four numbers for each place. */
export function stitch(values: Float32Array, { texels, weights }: Stitches): void {
  for (let step = 0; step < ROUNDS * 3; step++) {
    const channel = step % 3;
    for (let first = 0; first < texels.length; first += 8) {
      let [gap, norm] = [0, 0];
      for (let at = first; at < first + 8; at++) {
        gap += weights[at] * values[4 * texels[at] + channel];
        norm += weights[at] ** 2;
      }
      // Half steps, since two grids cannot agree everywhere along a sharp shadow, and whole ones would ring.
      for (let at = first; at < first + 8; at++) {
        const value = 4 * texels[at] + channel;
        values[value] = Math.max(values[value] - (0.5 * gap * weights[at]) / norm, 0);
      }
    }
  }
}
