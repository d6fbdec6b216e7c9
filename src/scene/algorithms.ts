import {
  DEFAULT_ALGORITHM,
  FILTERS,
  type FilterInfo,
  type ShadowAlgorithm,
  type ShadowOptions,
} from '../../materials/options.ts';
import type { SceneDocument } from './schema.ts';

/** One of the library's filters, or the editor's ray tracer. */
export type Algorithm = ShadowAlgorithm | 'raytraced';

/** Every way to draw shadows, in the order of their number keys. */
export const ALGORITHMS: Readonly<Record<Algorithm, FilterInfo>> = {
  ...FILTERS,
  raytraced: {
    label: 'Ray traced',
    summary: 'Sends rays to the light, with no map: the slow, right answer. Reflections show in this mode.',
    options: [],
    usesLightSize: true,
  },
};

export const ALGORITHM_NAMES = Object.keys(ALGORITHMS) as readonly Algorithm[];

/** A document's shadow settings as the library takes them. The default filter stands in for the ray tracer. */
export function filterOptions(shadows: SceneDocument['shadows']): ShadowOptions {
  const { algorithm, passes: _passes, reflectionDepth: _depth, ...options } = shadows;
  return { ...options, algorithm: algorithm === 'raytraced' ? DEFAULT_ALGORITHM : algorithm };
}
