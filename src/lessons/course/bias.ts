import type { Lesson } from '../lesson.ts';
import { ball, box, ground, probeAt } from './parts.ts';

export const bias: Lesson = {
  scene: {
    camera: { position: [0.8, 4.6, 6.6], target: [-0.5, 0.3, 0.2], fov: 36 },
    objects: [ground([7, 7], true), box('Board', [0.08, 1.5, 1.5], [-0.2, 0.75, -0.5]), ball(0.25, [0.3, 0.25, 1.2])],
    lights: [{ type: 'directional', position: [-5, 4.5, 0.6], angularDiameter: 0, cascades: 1, intensity: 1.1 }],
    shadows: { algorithm: 'hard', mapSize: 128, autoBias: false },
  },
  steps: [
    {
      text:
        'These stripes are shadow acne. A texel stores one depth, taken at its centre. On a slope, half of the ' +
        'texel’s surface lies behind that depth, and so shadows itself.',
    },
    {
      text:
        'The probe is on a stripe. The stored depth is this same ground, a little nearer to the light. With no ' +
        'bias that is enough to fail the test, though rays find nothing in the way.',
      view: probeAt([1.548, 0, 1.9]),
    },
    {
      text:
        'Bias moves each point towards the light before the test. This much cures the acne, but the board’s ' +
        'shadow has come loose and the ball’s is gone. That is peter-panning.',
      shadows: { bias: 14 },
    },
    {
      text:
        'At the board’s foot the map does store the board. But the bias is longer than the gap, so it carries the ' +
        'point past the board and into the light.',
      shadows: { bias: 14 },
      view: probeAt([0.15, 0, -0.4]),
    },
    {
      text:
        'Find the least bias that clears the stripes, and see what it costs at the board’s foot. Automatic bias, ' +
        'which is off here, works that out for each pixel from its slope.',
      knob: 'bias',
    },
  ],
};
