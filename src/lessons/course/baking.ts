import type { Lesson } from '../lesson.ts';
import { box, ground, STONE } from './parts.ts';

export const baking: Lesson = {
  scene: {
    camera: { position: [5, 4.4, 6.4], target: [0, 0.6, 0], fov: 36 },
    ambient: { intensity: 0.03 },
    objects: [
      ground([4, 4], true),
      box('Red wall', [0.1, 2.2, 4], [-2.05, 1.1, 0], '#e03828'),
      box('White wall', [4.1, 2.2, 0.1], [-0.05, 1.1, -2.05], STONE),
      box('Block', [0.9, 1.3, 0.9], [0.1, 0.65, -0.3], STONE),
    ],
    lights: [{ type: 'spot', position: [4.5, 4.5, -0.8], target: [-0.5, 0.5, 0], radius: 0.4, intensity: 0.95 }],
    shadows: { algorithm: 'pcss', mapSize: 512, texelDensity: 10, bounces: 2, passes: 4 },
  },
  steps: [
    {
      text:
        'A shadow map is read again in every frame, and knows only direct light. So this shadow is nearly black, ' +
        'though it lies next to a bright red wall.',
    },
    {
      text:
        'Baking traces the light once, bounces and all, and stores it in a texture: a lightmap. When this bake is ' +
        'done, red from the wall fills the shadow, and drawing it takes no shadow map.',
      needsBake: true,
    },
    {
      text:
        'These are the lightmap’s texels, unfiltered. Each holds the light on one patch of surface, so no shadow ' +
        'can be sharper than they are. Twice the density takes four times the memory.',
      needsBake: true,
      view: { showsTexels: true, filtersLightmaps: false },
    },
    {
      text:
        'Raise or lower the light. A lightmap holds only for things that stay put, so the bake is outdated at ' +
        'once, and PCSS stands in until you bake again.',
      needsBake: true,
      knob: 'lightHeight',
    },
  ],
};
