export { Shadows } from './Shadows.tsx';
export type { ShadowsProps } from './use-shadows.ts';
