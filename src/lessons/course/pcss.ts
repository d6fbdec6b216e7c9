import type { Lesson } from '../lesson.ts';
import { box, ground, probeAt } from './parts.ts';

export const pcss: Lesson = {
  scene: {
    camera: { position: [0.2, 6.5, 8], target: [-0.4, 0.5, 0.3], fov: 36 },
    objects: [ground([30, 30], false), box('Post', [0.5, 2.4, 0.5], [-0.3, 1.2, -0.6])],
    lights: [{ type: 'spot', position: [-4.3, 8, -4.6], innerAngle: 24, outerAngle: 34, radius: 0.8, intensity: 1.1 }],
    shadows: { algorithm: 'pcss', mapSize: 512, searchSamples: 16, filterSamples: 48 },
  },
  steps: [
    {
      text:
        'A real light has a size, so some points see only part of it: the penumbra. PCF, shown here, fakes that ' +
        'with one blur, which is about as wide at the post’s foot as at its tip.',
      shadows: { algorithm: 'pcf', filterRadius: 16, samples: 81 },
    },
    {
      text:
        'Percentage-closer soft shadows (PCSS) size the blur for each pixel. The shadow is sharp where the post ' +
        'meets the ground, and softens with the distance from it, as a real one does.',
    },
    {
      text:
        'PCSS first searches the map for blockers, and takes their mean depth. Here they are far from the ground, ' +
        'so the second step filters over a wide disc.',
      view: probeAt([1.31, 0, 0.35]),
    },
    {
      text:
        'Near the foot the blockers are close, so the disc spans far fewer texels. Its radius grows with the ' +
        'light’s size and with the gap between blocker and receiver.',
      view: probeAt([0.25, 0, -0.588]),
    },
    {
      text:
        'Change the light’s size. At 0 the whole shadow is hard. A large light washes the tip out, while the foot ' +
        'stays sharp.',
      knob: 'radius',
    },
  ],
};
