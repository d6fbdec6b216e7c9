import type { Lesson } from '../lesson.ts';
import { ball, box, ground, probeAt } from './parts.ts';

export const map: Lesson = {
  scene: {
    camera: { position: [-0.4, 6, 9], target: [-0.4, 0.6, 0], fov: 36 },
    objects: [ground([30, 30], true), ball(0.6, [0, 1.4, 0.7]), box('Block', [0.8, 1.1, 0.8], [1.5, 0.55, -1.1])],
    lights: [{ type: 'spot', position: [-3, 6, 1.5], target: [0.8, 0, 0], innerAngle: 19, outerAngle: 24, radius: 0 }],
    // With the automatic bias, a floor that hides nothing is left out of the map.
    shadows: { algorithm: 'hard', mapSize: 512, autoBias: false, bias: 2 },
  },
  steps: [
    {
      text:
        'A point is in shadow if the light cannot see it. A shadow map answers that for every pixel, in two ' +
        'passes: one from the light, and one from the camera.',
    },
    {
      text:
        'The first pass draws the scene from the light, and keeps only depth. Each texel of this map holds the ' +
        'distance to the nearest surface: the brighter, the nearer.',
      view: { mode: 'depth' },
    },
    {
      text:
        'The second pass finds each pixel’s point in the map, and compares two depths. At the crosshair the map ' +
        'stores the ball, which is nearer to the light than the ground. So this is shadow.',
      view: probeAt([0.9, 0, 0.45]),
    },
    {
      text:
        'Here the map stores the ground itself, so the two depths all but agree. Nothing lies between this point ' +
        'and the light, and it is lit.',
      view: probeAt([0.9, 0, 1.8]),
    },
    {
      text:
        'Change the map’s size. A texel has one depth for its whole square, so a small map shows as steps along ' +
        'the shadow’s edge.',
      shadows: { mapSize: 64 },
      knob: 'mapSize',
    },
  ],
};
