import type { WebGPURenderer } from 'three/webgpu';
import { enableShadows } from '../enable-shadows.ts';
import { useShadows, type ShadowsProps } from '../../react/use-shadows.ts';

const countRenders = (renderer: WebGPURenderer): number => renderer.info.calls;

/** Put one anywhere in a `<Canvas>`: its lights then cast these shadows. A missing prop takes its default. */
export function Shadows(props: ShadowsProps): null {
  useShadows(enableShadows, countRenders, props);
  return null;
}
