import { blockedCount, type Round, type Tap, type Trace } from './records.ts';

/** A smaller difference between the filter and the rays is no error. */
export const LEAST_ERROR = 0.02;

/** The two ways in which the bias can be wrong: too little, and too much. */
export type BiasFault = 'acne' | 'peter-panning';

/** Blocked by what does not rise above the receiver's own plane, and so can hide no light from it. */
export const isSelfBlocked = ({ blocks, holds }: Tap): boolean => blocks && (holds === 'ITSELF' || holds === 'LOWER');

/** Clear only because the bias has moved the receiver past a caster. */
export const isBiasedPast = ({ blocks, holds }: Tap): boolean => !blocks && holds === 'WITHIN_BIAS';

export const countOf = (round: Round | undefined, test: (tap: Tap) => boolean): number =>
  round?.taps.filter(test).length ?? 0;

/** The last round that the filter came to, whose taps give its answer. */
export const decidingRound = ({ filter, search, centre }: Trace): Round | undefined => filter ?? search ?? centre;

function shareOf(trace: Trace, test: (tap: Tap) => boolean): number {
  const round = decidingRound(trace);
  return round ? (trace.weight * countOf(round, test)) / round.taps.length : 0;
}

/** `error` is the filter's visibility less the rays'. A fault is named only if its taps account for most of that. */
export function findBiasFault(trace: Trace, error: number): BiasFault | undefined {
  if (!trace.isMapped || Math.abs(error) < LEAST_ERROR) return undefined;
  if (error < 0) return shareOf(trace, isSelfBlocked) >= -error / 2 ? 'acne' : undefined;
  // A search that the bias has left with no blocker loses the whole penumbra, however few of its taps were on one.
  const { search, depthTest } = trace;
  const isSearchBlind = search && blockedCount(search) === 0 && countOf(search, isBiasedPast) > 0;
  const isHidden = isBiasedPast(depthTest.tap) || isSearchBlind;
  return (isHidden ? trace.weight : shareOf(trace, isBiasedPast)) >= error / 2 ? 'peter-panning' : undefined;
}

/** Of the maps that a pixel reads, the one that shows most: a fault of the bias, or else a penumbra. */
export function mostTelling(traces: readonly Trace[], visibility: number): Trace {
  const interest = (trace: Trace): number =>
    100 * shareOf(trace, (tap) => isSelfBlocked(tap) || isBiasedPast(tap)) +
    trace.weight / 4 +
    [trace.facesLight, trace.isMapped, trace.filter].filter(Boolean).length -
    Math.abs(trace.visibility - visibility) / 2;
  return traces.reduce((best, trace) => (interest(trace) > interest(best) ? trace : best));
}
