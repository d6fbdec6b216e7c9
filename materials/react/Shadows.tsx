import type { WebGLRenderer } from 'three';
import { enableShadows } from '../webgl/enable-shadows.ts';
import { useShadows, type ShadowsProps } from './use-shadows.ts';

const countRenders = (renderer: WebGLRenderer): number => renderer.info.render.frame;

/** Put one anywhere in a `<Canvas>`: its lights then cast these shadows. A missing prop takes its default. */
export function Shadows(props: ShadowsProps): null {
  useShadows(enableShadows, countRenders, props);
  return null;
}
