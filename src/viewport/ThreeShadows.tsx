import type { Ref } from 'react';
import type { Light } from 'three';
import type { ShadowOptions } from '../../materials/options.ts';

/** Leaves three's own shadows in place, until the library's component takes over. */
export function Shadows(_props: ShadowOptions & { ref: Ref<{ drawMap(light: Light): void }> }): null {
  return null;
}
