import type { Lesson } from '../lesson.ts';
import { ball, CLAY, ground } from './parts.ts';

const BALLS = Array.from({ length: 12 }, (_, index) => ({
  ...ball(0.5, [-0.7, 0.7, -index * (1.8 + 0.7 * index)], CLAY),
  name: `Ball ${index + 1}`,
}));

export const cascades: Lesson = {
  scene: {
    camera: { position: [1.6, 2.2, 4.2], target: [-0.1, 0.5, -1.5], fov: 45 },
    background: '#a9c0dc',
    objects: [{ ...ground([120, 200], false), position: [0, 0, -70] }, ...BALLS],
    lights: [{ type: 'directional', position: [-5, 4.5, -0.5], angularDiameter: 0, cascades: 4, intensity: 1.1 }],
    shadows: { algorithm: 'hard', mapSize: 512 },
  },
  steps: [
    {
      text:
        'The sun lights this whole row of balls, so one map has to cover it all. Far away that is enough. Near ' +
        'the camera a texel spans many pixels, and a round shadow turns to blocks.',
      light: { cascades: 1 },
    },
    {
      text:
        'Cascades are more maps of the same size, each over a smaller area round what the camera looks at. With ' +
        'four, the near shadows are sharp and the far ones are still there.',
    },
    {
      text:
        'The colours show which map each pixel reads: red is the finest, then green, blue and yellow. Orbit or ' +
        'zoom, and they follow the camera. Neighbours blend to hide the joins.',
      view: { mode: 'cascades' },
    },
    {
      text:
        'Change the number of cascades, and watch the nearest shadows. Each one costs the memory of a map, and ' +
        'another pass over its casters.',
      light: { cascades: 2 },
      knob: 'cascades',
    },
  ],
};
