// What a study is asked and what it answers. Free of three and the DOM, so that Node can import it.
import { OPTION_RANGES } from '../../materials/options.ts';
import type { Algorithm } from '../scene/algorithms.ts';
import { MAX_LIGHTS } from '../scene/parameters.ts';

interface SweepInfo {
  readonly label: string;
  readonly summary: string;
  /** The name of its column in a row. */
  readonly column: string;
  readonly min: number;
  readonly max: number;
  readonly isWhole: boolean;
}

export const MOST_TRIANGLES = 8e6;

export const SWEEPS = {
  'map-size': {
    label: 'Map size',
    summary: 'Changes the side of the shadow maps.',
    column: 'mapSize',
    min: OPTION_RANGES.mapSize.min,
    max: OPTION_RANGES.mapSize.max,
    isWhole: true,
  },
  samples: {
    label: 'Samples',
    summary: 'Gives each filter that many samples or rays, and half as many for its search. Hard always takes one.',
    column: 'samples',
    min: 2 * OPTION_RANGES.searchSamples.min,
    max: OPTION_RANGES.samples.max,
    isWhole: true,
  },
  'light-size': {
    label: 'Light size',
    summary: 'Resizes the first light, and traces the reference again for each size.',
    column: 'lightSize',
    min: 0,
    max: Infinity,
    isWhole: false,
  },
  lights: {
    label: 'Lights',
    summary: 'Lights the scene with copies of the first light, in a ring round its target.',
    column: 'lights',
    min: 1,
    max: MAX_LIGHTS,
    isWhole: true,
  },
  triangles: {
    label: 'Triangles',
    summary: 'Splits the triangles of whatever casts a shadow, which leaves its shape as it is.',
    column: 'triangles',
    min: 1,
    max: MOST_TRIANGLES,
    isWhole: true,
  },
} as const satisfies Record<string, SweepInfo>;

export type Sweep = keyof typeof SWEEPS;

export interface StudyRequest {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  readonly algorithms: readonly Algorithm[];
  /** Whether to trace a reference and score against it. */
  readonly reference: boolean;
  readonly sweep?: Sweep;
  /** Take the place of the sweep's own values. */
  readonly values?: readonly number[];
}

/** One algorithm at one value of the sweep. It names its conditions, so that it can be quoted alone. */
export interface StudyRow extends Readonly<Partial<Record<(typeof SWEEPS)[Sweep]['column'], number>>> {
  readonly algorithm: Algorithm;
  /** The median of the timed frames, and their lower and upper quartile. */
  readonly frameMs: number;
  readonly frameMsLow: number;
  readonly frameMsHigh: number;
  readonly frames: number;
  /** The fields of `Score`, absent without a reference. */
  readonly error?: number | null;
  readonly acne?: number;
  readonly leak?: number;
  readonly scene: string;
  readonly width: number;
  readonly height: number;
  readonly renderer: string;
}

export interface StudyResult {
  /** Never empty. */
  readonly rows: readonly StudyRow[];
  /** `title` names the swept value with its unit. */
  readonly swept?: { readonly sweep: Sweep; readonly title: string };
  readonly warnings: readonly string[];
}

export interface StudyProgress {
  readonly stage: string;
  readonly fraction: number;
}

/** What the command line asks of the render page. */
export interface StudyOrder extends StudyRequest {
  /** Named in errors. */
  readonly file: string;
  readonly wantsChart: boolean;
}

export interface StudyFiles {
  readonly csv: string;
  readonly json: string;
  readonly svg?: string;
  readonly warnings: readonly string[];
}
