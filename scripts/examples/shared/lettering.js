import { BoxGeometry, CylinderGeometry, Vector2 } from 'three';

/**
 * The strokes of the capitals in use, through points of a grid 4 wide and 6 high: two digits, x and y, for each.
 * @type {Record<string, string>}
 */
const STROKES = {
  A: '002640 1232',
  E: '46060040 0333',
  G: '45361605011030414323',
  H: '0006 4046 0343',
  I: '1030 2026 1636',
  L: '060040',
  M: '0006224640',
  N: '00064046',
  O: '100105163645413010',
  P: '00063645443303',
  R: '00063645443303 2340',
  T: '0646 2620',
  X: '0046 0640',
};
const [HEIGHT, ADVANCE, THICKNESS, DEPTH] = [6, 6.4, 0.9, 0.6];

/**
 * A word in raised letters one unit high, centred on the origin and facing +Z.
 * @type {(word: string) => import('three').BufferGeometry[]}
 */
export function lettering(word) {
  const strokes = [...word].flatMap((letter, index) => {
    const corner = new Vector2((index - (word.length - 1) / 2) * ADVANCE - 2, -HEIGHT / 2);
    return STROKES[letter]
      .split(' ')
      .map((stroke) => [...stroke.matchAll(/(.)(.)/g)].map(([, x, y]) => new Vector2(+x, +y).add(corner)));
  });
  const joints = strokes.flat().map(({ x, y }) => {
    return new CylinderGeometry(THICKNESS / 2, THICKNESS / 2, DEPTH, 6).rotateX(Math.PI / 2).translate(x, y, 0);
  });
  const bars = strokes.flatMap((points) =>
    points.slice(1).map((end, index) => {
      const step = end.clone().sub(points[index]);
      const bar = new BoxGeometry(step.length(), THICKNESS, DEPTH).rotateZ(step.angle());
      return bar.translate(end.x - step.x / 2, end.y - step.y / 2, 0);
    }),
  );
  return [...joints, ...bars].map((part) => part.scale(1 / HEIGHT, 1 / HEIGHT, 1 / HEIGHT));
}
