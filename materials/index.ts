export { enableShadows, type Shadows } from './enable-shadows.ts';
export type { ShadowAlgorithm, ShadowOptions } from './options.ts';
