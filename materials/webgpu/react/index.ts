export { Shadows } from './Shadows.tsx';
export type { ShadowsProps } from '../../react/use-shadows.ts';
