import type { ShadowAlgorithm } from '../../materials/options.ts';
import { countOf, findBiasFault, isSelfBlocked, LEAST_ERROR, type BiasFault } from './diagnosis.ts';
import type { Reading } from './prober.ts';
import type { Trace } from './records.ts';

/** How the filter's answer stands to the ray tracer's, and why. */
export interface Verdict {
  readonly fault?: BiasFault;
  readonly text: string;
}

const FAULTS: Readonly<Record<BiasFault, string>> = {
  acne: 'The surface shadows itself: the bias is too small.',
  'peter-panning': 'The bias hides a real blocker: it is too large for so near a caster.',
};

/** The share of the way to the blockers from which the bias visibly narrows a penumbra. */
const NARROWING_BIAS = 0.25;

/** Why a filter is off where the bias has neither of its faults. */
function causeOf(trace: Trace, algorithm: ShadowAlgorithm, truth: number): string {
  const { facesLight, isMapped, search, blockers, depthTest } = trace;
  const isPenumbra = truth > LEAST_ERROR && truth < 1 - LEAST_ERROR;
  if (!facesLight) return 'The light’s centre is below this surface’s horizon, but its rim is above.';
  if (!isMapped) return 'The penumbra reaches beyond the map.';
  if (algorithm === 'hard') {
    return isPenumbra
      ? 'This is the penumbra, and one comparison can only say all or nothing.'
      : 'A texel has one depth for its whole square, so the shadow’s edge is out of place.';
  }
  if (algorithm === 'pcf' || algorithm === 'noise') {
    return 'Its blur has one width, whatever the light’s size and the caster’s distance.';
  }
  if (countOf(search, isSelfBlocked) > 0) return 'The search takes the surface itself for a near blocker.';
  if (blockers && depthTest.bias > NARROWING_BIAS * blockers[0]) {
    return 'The bias moves the point towards its blockers, which narrows the penumbra.';
  }
  return 'It is an estimate, from a limited number of taps in a map that is drawn from one point of the light.';
}

export function judge({ trace, algorithm, visibility, isReached }: Reading, truth: number): Verdict {
  if (!isReached) return { text: 'The light does not reach this point, so neither share shows in the picture.' };
  const error = visibility - truth;
  if (Math.abs(error) < LEAST_ERROR) return { text: 'The filter agrees with the rays.' };
  const points = Math.round(100 * Math.abs(error));
  const size = `The filter is ${points} percentage points too ${error > 0 ? 'bright' : 'dark'}.`;
  if (!trace) return { text: size };
  const fault = findBiasFault(trace, error);
  return { fault, text: fault ? `${FAULTS[fault]} ${size}` : `${size} ${causeOf(trace, algorithm, truth)}` };
}
