export { enableShadows } from './enable-shadows.ts';
export type { Shadows } from '../handle.ts';
export type { ShadowAlgorithm, ShadowOptions } from '../options.ts';
