import type { ShadowAlgorithm } from '../../materials/options.ts';
import { countOf, decidingRound, isBiasedPast, isSelfBlocked } from './diagnosis.ts';
import { blockedCount, type DepthTest, type Round, type Trace } from './records.ts';

/** A number to three figures, whatever the scene's unit of length. */
export const figure = (value: number): string => String(Number(value.toPrecision(3)));

export const units = (...lengths: number[]): string => `${[...new Set(lengths.map(figure))].join(' to ')} units`;

export const percent = (fraction: number): string => `${(100 * fraction).toFixed(1)}%`;

const blockedOf = (round: Round): string => `${blockedCount(round)} of ${round.taps.length}`;

/** What the point's own texel holds, and how the comparison with it goes. */
export function explainDepthTest({ tap: { holds, blocks }, gap = 0, bias }: DepthTest): string {
  if (holds === 'NOTHING') return 'The texel is empty: no caster was drawn into it. Clear.';
  const what = { ITSELF: 'this same surface', LOWER: 'a lower surface', WITHIN_BIAS: 'a caster', CASTER: 'a caster' };
  const where = `${units(Math.abs(gap))} ${gap > 0 ? 'nearer to' : 'further from'} the light`;
  const found = `The texel holds ${what[holds]}, ${where}.`;
  if (gap <= 0) return `${found} ${blocks ? 'The negative bias moves the point behind it: blocked.' : 'Clear.'}`;
  if (!blocks) return `${found} The bias moves the point past it: clear.`;
  return `${found} ${bias > 0 ? 'That is more than the bias' : 'No bias makes up for that'}: blocked.`;
}

function withoutSearch({ filter, visibility }: Trace, algorithm: ShadowAlgorithm): string {
  const outcome = visibility > 0 ? 'full light' : 'the umbra';
  if (!filter) return `The map has no edge in reach, so the search is skipped, and this is taken for ${outcome}.`;
  if (algorithm === 'hard') return 'That one comparison decides.';
  const pattern = algorithm === 'pcf' ? 'a square grid' : 'a Gaussian scatter';
  return `In ${pattern} of taps, whose width is a setting, ${blockedOf(filter)} are blocked.`;
}

function afterSearch({ filter, blockers }: Trace, search: Round, algorithm: ShadowAlgorithm): string {
  const found = blockedCount(search);
  if (!filter || !blockers) {
    return found === search.taps.length
      ? 'Every search tap is blocked, so the point is taken to be in the umbra and the filter is skipped.'
      : 'An edge is near, but no search tap is blocked, so the point is taken to be lit and the filter is skipped.';
  }
  const span = `${units(...blockers)} from this point`;
  const source = found > 0 ? 'The search found blockers' : 'No search tap is blocked, so it assumes a blocker';
  if (algorithm === 'marched') {
    return `${source} ${span}. Of the rays stepped through that range, ${blockedOf(filter)} hit.`;
  }
  return (
    `${source} ${span}${found > 0 ? ' on average' : ''}. That and the light’s size set the filter’s radius: ` +
    `${figure(filter.radius)} texels, in which ${blockedOf(filter)} taps are blocked.`
  );
}

/** The taps that the bias got wrong. The depth test has told of a single one. */
function explainWrongTaps(trace: Trace): string {
  const round = decidingRound(trace)!;
  if (round.taps.length === 1) return '';
  const [own, past] = [countOf(round, isSelfBlocked), countOf(round, isBiasedPast)];
  return (
    (own > 0 ? ` The surface itself blocks ${own} of them.` : '') +
    (past > 0 ? ` The bias hides a caster from ${past} of them.` : '')
  );
}

/** What the filter did, and why. */
export function explainTrace(trace: Trace, algorithm: ShadowAlgorithm): string {
  if (!trace.facesLight) return 'This surface faces away from the light, so it is dark and the map is not read.';
  if (!trace.isMapped) return 'This point is outside the map, so it is taken to be lit, with no taps.';
  const steps = trace.search ? afterSearch(trace, trace.search, algorithm) : withoutSearch(trace, algorithm);
  return steps + explainWrongTaps(trace);
}

/** Which cascade the taps are of. */
export function explainCascade({ cascadeLevel, cascadeCount, map, weight }: Trace): string {
  const [fine, coarse] = [Math.floor(cascadeLevel) + 1, Math.ceil(cascadeLevel) + 1];
  const [shown, other] = map.isFine ? [fine, coarse] : [coarse, fine];
  const blend = ` It blends with cascade ${other}, which gives ${percent(1 - weight)} of the result.`;
  return `This is cascade ${shown} of ${cascadeCount}.${shown === other ? '' : blend}`;
}
