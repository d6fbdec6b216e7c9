import {
  DEFAULT_ALGORITHM,
  FILTERS,
  type FilterInfo,
  type NumericOption,
  type ShadowAlgorithm,
  type ShadowOptions,
} from '../../materials/options.ts';
import type { SceneDocument } from './schema.ts';

/** One of the library's filters, the editor's ray tracer, or the scene's lightmaps. */
export type Algorithm = ShadowAlgorithm | 'raytraced' | 'baked';

/** What the editor shows of an algorithm. */
interface Caption {
  readonly label: string;
  readonly summary: string;
  /** The options that it reads, besides the map size and the bias. */
  readonly options: readonly NumericOption[];
}

const FILTER_CAPTIONS: Readonly<Record<ShadowAlgorithm, Caption>> = {
  hard: {
    label: 'Hard',
    summary: 'One depth comparison per pixel: a sharp edge that shows the texels of the map.',
    options: [],
  },
  pcf: {
    label: 'PCF',
    summary: 'Averages a grid of comparisons: the same blur everywhere, near or far.',
    options: ['filterRadius', 'samples'],
  },
  noise: {
    label: 'Noise',
    summary: 'Averages comparisons at random Gaussian offsets: grain in place of bands.',
    options: ['filterRadius', 'samples'],
  },
  pcss: {
    label: 'PCSS',
    summary: 'Finds how far the blocker is and blurs to match: sharp at contact, soft far away.',
    options: ['searchSamples', 'filterSamples'],
  },
  'pcss-noise': {
    label: 'PCSS noise',
    summary: 'PCSS with random Gaussian offsets: a wide penumbra turns to fine grain, not bands.',
    options: ['searchSamples', 'filterSamples'],
  },
  marched: {
    label: 'Marched',
    summary: 'Steps a ray to each point on the light through the map: right where near and far casters overlap.',
    options: ['rays', 'steps'],
  },
  progressive: {
    label: 'Progressive',
    summary: 'PCSS while things move. At rest it adds up many small lights, until the shadow is exact.',
    options: ['searchSamples', 'filterSamples'],
  },
};

export const OPTION_LABELS: Readonly<Record<NumericOption, string>> = {
  mapSize: 'Map size',
  bias: 'Bias',
  filterRadius: 'Filter radius',
  samples: 'Samples',
  searchSamples: 'Search samples',
  filterSamples: 'Filter samples',
  rays: 'Rays',
  steps: 'Steps',
};

const captionedFilters = Object.fromEntries(
  Object.entries(FILTERS).map(([name, filter]) => [name, { ...filter, ...FILTER_CAPTIONS[name as ShadowAlgorithm] }]),
) as Record<ShadowAlgorithm, FilterInfo & Caption>;

const { progressive, ...singleFrameFilters } = captionedFilters;

/** Every way to draw shadows, in the order of their number keys, which keep their meanings. */
export const ALGORITHMS: Readonly<Record<Algorithm, FilterInfo & Caption>> = {
  ...singleFrameFilters,
  raytraced: {
    label: 'Ray traced',
    summary: 'Sends rays to the light, with no map: the slow, right answer. Reflections show in this mode.',
    options: [],
    usesLightSize: true,
  },
  progressive,
  baked: {
    label: 'Baked',
    summary: 'Traces the light on still things once, into a texture: soft shadows and bounces for almost nothing.',
    options: [],
    usesLightSize: true,
  },
};

export const ALGORITHM_NAMES = Object.keys(ALGORITHMS) as readonly Algorithm[];

/** The filter that draws an algorithm's shadow maps. The default one stands in for the ray tracer and for a bake. */
export const filterOf = (algorithm: Algorithm): ShadowAlgorithm =>
  algorithm === 'raytraced' || algorithm === 'baked' ? DEFAULT_ALGORITHM : algorithm;

/** A document's shadow settings as the library takes them. */
export function filterOptions(shadows: SceneDocument['shadows']): ShadowOptions {
  const {
    algorithm,
    passes: _passes,
    reflectionDepth: _depth,
    bounces: _bounces,
    texelDensity: _density,
    ...options
  } = shadows;
  return { ...options, algorithm: filterOf(algorithm) };
}
