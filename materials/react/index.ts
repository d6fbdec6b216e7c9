export { Shadows, type ShadowsProps } from './Shadows.tsx';
