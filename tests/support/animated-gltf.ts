import { gltfSquare } from './models.ts';

const QUARTER_TURN = [Math.SQRT1_2, 0, 0, Math.SQRT1_2];
const raisedBy = (y: number) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1];

/** A clip of one channel. */
export const clipOf = (name: string, node: number, path: string, output: number, more: object = {}) => ({
  name,
  channels: [{ sampler: 0, target: { node, path } }],
  samplers: [{ input: 7, output, ...more }],
});

/**
 * The square, skinned to two joints and with a morph, and a small rigid square on the upper joint. Each clip lasts two
 * seconds. `Slide` moves all of it 2 along X in the first, and back in the second.
 */
export const animatedGltf = (changes: object = {}) =>
  gltfSquare(
    {
      scenes: [{ nodes: [0, 1] }],
      nodes: [
        { mesh: 0, skin: 0 },
        { children: [2] },
        { translation: [0, 1, 0], children: [3] },
        { mesh: 1, translation: [0, 1.2, 0], scale: [0.3, 0.2, 0.3] },
      ],
      skins: [{ joints: [1, 2], inverseBindMatrices: 5 }],
      meshes: [
        {
          primitives: [
            { attributes: { POSITION: 0, JOINTS_0: 3, WEIGHTS_0: 4 }, indices: 2, targets: [{ POSITION: 6 }] },
          ],
        },
        { primitives: [{ attributes: { POSITION: 0, NORMAL: 12 }, indices: 2 }] },
      ],
      animations: [
        clipOf('Slide', 1, 'translation', 8),
        clipOf('Bend', 2, 'rotation', 9),
        clipOf('Stretch', 0, 'weights', 10),
        clipOf('Snap', 2, 'rotation', 9, { interpolation: 'STEP' }),
        clipOf('Swell', 3, 'scale', 11, { interpolation: 'CUBICSPLINE' }),
      ],
      ...changes,
    },
    [
      ['VEC4', Uint16Array.of(0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0)],
      ['VEC4', Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 0.25, 0.75, 0, 0, 0.25, 0.75, 0, 0)],
      ['MAT4', Float32Array.of(...raisedBy(0), ...raisedBy(-1))],
      ['VEC3', Float32Array.of(0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0)],
      ['SCALAR', Float32Array.of(0, 1, 2)],
      ['VEC3', Float32Array.of(0, 0, 0, 2, 0, 0, 0, 0, 0)],
      ['VEC4', Float32Array.of(0, 0, 0, 1, ...QUARTER_TURN, 0, 0, 0, -1)],
      ['SCALAR', Float32Array.of(0, 1, 0.5)],
      ['VEC3', Float32Array.from({ length: 27 }, (_, at) => 1 + Math.sin(at) / 2)],
      ['VEC3', Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1)],
    ],
  );
