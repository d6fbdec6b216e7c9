import { OPTION_RANGES } from '../../materials/options.ts';
import { ALGORITHMS } from '../scene/algorithms.ts';

/** A record's kind is its place here, from 1. `recorder.glsl` and `replay.glsl` write them. */
const KINDS = [
  'RECEIVER',
  'DEPTH',
  'OWN_TEXEL',
  'CENTRE',
  'SEARCH',
  'SEARCH_TAP',
  'BLOCKERS',
  'KERNEL',
  'TAP',
  'RESULT',
] as const;

/**
 * What a texel can hold: no surface, the receiver's own, one that is under that or no nearer to the light, a caster
 * that the bias moves the receiver past, or one beyond that.
 */
const CONTENTS = ['NOTHING', 'ITSELF', 'LOWER', 'WITHIN_BIAS', 'CASTER'] as const;

export const RECORD_DEFINES: string = [
  ...KINDS.map((kind, index) => `#define RECORD_${kind} ${index + 1}`),
  ...CONTENTS.map((content, index) => `#define CONTENT_${content} ${index}`),
].join('\n');

/** More than any filter writes: one of each kind, and a tap for each that any option asks for. A march adds half. */
export const MOST_RECORDS: number =
  KINDS.length +
  1.5 *
    Math.max(...Object.values(ALGORITHMS).map(({ options }) => sum(options.map((name) => OPTION_RANGES[name].max))));

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** In texels from the receiver's place in the map, with y up. */
type Offset = readonly [x: number, y: number];

export interface Tap {
  readonly at: Offset;
  /** Where a marched ray took its first step. Any other tap stays in one place. */
  readonly from: Offset;
  readonly blocks: boolean;
  readonly holds: (typeof CONTENTS)[number];
}

/** The comparison with the receiver's own texel. Lengths are along the ray, in the scene's unit. */
export interface DepthTest {
  readonly tap: Tap;
  /** Of the receiver before any bias: from the light, or from the near plane of a directional light's map. */
  readonly depth: number;
  /** How much nearer to the light the stored surface is. Undefined in an empty texel. */
  readonly gap: number | undefined;
  /** How far the receiver is moved towards the light, by the automatic bias and the setting together. */
  readonly bias: number;
  readonly biasTexels: number;
}

/** The taps of one step of a filter. */
export interface Round {
  /** The images of the unit disc's two axes. Both are zero for a single comparison. */
  readonly axes: readonly [Offset, Offset];
  /** In texels: the radius of the circle with the same area. */
  readonly radius: number;
  readonly taps: readonly Tap[];
}

/** Which of the maps that a pixel reads for one light. */
export interface MapChoice {
  /** Of an area light. Any other is its own part 0. */
  readonly part: number;
  /** Where two cascades blend, whether it is the finer one. */
  readonly isFine: boolean;
}

/** What a filter did at one pixel, in one map. A step that it never came to is undefined. */
export interface Trace {
  readonly map: MapChoice;
  /** This map's share of a blend of cascades, or 1. */
  readonly weight: number;
  readonly facesLight: boolean;
  /** False where no shadow can fall, so that the filter is not run. */
  readonly isMapped: boolean;
  /** The side of a texel, in uv and in the scene's unit at the receiver. */
  readonly texel: { readonly uv: number; readonly length: number };
  /** The cascade's number from 0, where a fraction is the next one's weight. */
  readonly cascadeLevel: number;
  readonly cascadeCount: number;
  readonly isPerspective: boolean;
  /** It means nothing where the point is not mapped. */
  readonly depthTest: DepthTest;
  /** That same comparison, if the filter begins with it, as one that searches does. */
  readonly centre: Round | undefined;
  readonly search: Round | undefined;
  /** From the receiver to the blockers, along the ray, in the scene's unit: a march's range, or the mean twice. */
  readonly blockers: readonly [nearest: number, furthest: number] | undefined;
  readonly filter: Round | undefined;
  /** From this one map. A pixel may blend several, and add see-through casters. */
  readonly visibility: number;
}

/** Reads the two rows of RGBA floats that the replay drew. */
export function readRecords(rows: Float32Array, isPerspective: boolean, map: MapChoice): Trace {
  const half = rows.length / 2;
  const all = Array.from({ length: half / 4 }, (_, index) => 4 * index);
  const records = (kind: (typeof KINDS)[number]): number[][] =>
    all
      .filter((at) => KINDS[rows[at] - 1] === kind)
      .map((at) => [rows[at + 1], rows[at + 2], ...rows.subarray(half + at, half + at + 4), rows[at + 3]]);

  const [[facesLight, isMapped, texelUv, lengthPerUv, cascadeLevel, cascadeCount]] = records('RECEIVER');
  const [[height, biasedHeight, unit, depth, biasRise, biasTexels]] = records('DEPTH');
  const distanceTo = (other: number): number =>
    isPerspective ? depth * (1 - height / other) : unit * (other - height);
  const distanceAt = (depthDelta: number): number => distanceTo(biasedHeight + depthDelta);
  const offsets = ([, , ...uv]: number[]): [Offset, Offset] => [
    [uv[0] / texelUv, uv[1] / texelUv],
    [uv[2] / texelUv, uv[3] / texelUv],
  ];

  function tap(record: number[]): Tap {
    const [at, from] = offsets(record);
    return { at, from, blocks: record[0] > 0, holds: CONTENTS[record[6]] };
  }

  function round([shape = [0, 0, 0, 0, 0, 0]]: number[][], tapRecords: number[][]): Round | undefined {
    const axes = offsets(shape);
    const taps = tapRecords.map(tap);
    const radius = Math.sqrt(Math.abs(axes[0][0] * axes[1][1] - axes[0][1] * axes[1][0]));
    return taps.length > 0 ? { axes, radius, taps } : undefined;
  }

  const [depthDeltas] = records('BLOCKERS');
  const [ownTexel] = records('OWN_TEXEL');
  const own = tap(ownTexel);
  const gap = own.holds === 'NOTHING' ? undefined : distanceTo(ownTexel[1]);
  const fineWeight = Math.ceil(cascadeLevel) - cascadeLevel;
  return {
    map,
    weight: map.isFine ? fineWeight : 1 - fineWeight,
    facesLight: facesLight > 0,
    isMapped: isMapped > 0,
    texel: { uv: texelUv, length: texelUv * lengthPerUv },
    cascadeLevel,
    cascadeCount,
    isPerspective,
    depthTest: { tap: own, depth, gap, bias: distanceTo(height + biasRise), biasTexels },
    centre: round([], records('CENTRE')),
    search: round(records('SEARCH'), records('SEARCH_TAP')),
    blockers: depthDeltas?.[1] > 0 ? [distanceAt(depthDeltas[0]), distanceAt(depthDeltas[1])] : undefined,
    filter: round(records('KERNEL'), records('TAP')),
    visibility: records('RESULT')[0][0],
  };
}

export const blockedCount = ({ taps }: Round): number => taps.filter((tap) => tap.blocks).length;
