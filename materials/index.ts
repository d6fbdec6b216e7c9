export { enableShadows } from './webgl/enable-shadows.ts';
export type { Shadows } from './handle.ts';
export type { ShadowAlgorithm, ShadowOptions } from './options.ts';
