import type { Lesson } from '../lesson.ts';
import { ball, ground, probeAt } from './parts.ts';

const BLUR = { filterRadius: 5, samples: 9 };

export const filters: Lesson = {
  scene: {
    camera: { position: [0.65, 4.2, 3.6], target: [0.65, 0.2, -0.1], fov: 34 },
    objects: [ground([30, 30], false), ball(0.6, [0, 0.9, -0.3])],
    lights: [{ type: 'directional', position: [-4, 5, -2.5], angularDiameter: 8, cascades: 1 }],
    shadows: { algorithm: 'hard', mapSize: 64, ...BLUR },
  },
  steps: [
    {
      text:
        'A hard shadow makes one depth test for each pixel, so the answer is all or nothing. Its edge follows the ' +
        'map’s texels, which are large here on purpose.',
    },
    {
      text:
        'Percentage-closer filtering (PCF) makes the test at several texels, and averages the answers, not the ' +
        'depths. Nine taps allow only ten shades, which show as bands.',
      shadows: { algorithm: 'pcf' },
    },
    {
      text:
        'The probe shows the nine taps over the map. Some land on the ball and are blocked. The share that is ' +
        'clear is how much light this pixel gets.',
      shadows: { algorithm: 'pcf' },
      view: probeAt([1.43, 0, 0.4]),
    },
    {
      text:
        'Noise scatters about as many taps, differently at each pixel. The error is no smaller, but the bands ' +
        'turn into grain, which the eye forgives more easily.',
      shadows: { algorithm: 'noise' },
    },
    {
      text:
        'PCF is left of the divider, and Noise right of it. Raise the samples until bands and grain are gone. ' +
        'Each sample is one more read of the map, at every pixel.',
      shadows: { algorithm: 'pcf' },
      view: { compare: 'split', rival: 'noise' },
      knob: 'samples',
    },
  ],
};
