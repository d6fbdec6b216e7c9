// The words of the error view's legend, in the view and in an exported picture.
import type { SceneDocument } from '../../scene/schema.ts';
import { shownLights } from '../../scene/tree.ts';
import type { Score } from '../../study/score.ts';
import { FULL_ERROR, type Verdict } from './error-painter.ts';

export const REASONS: Record<Exclude<Verdict, Score>, string> = {
  tracing: 'Tracing the reference…',
  converging: 'Waiting for the shadows to converge…',
  playing: 'Pause the scene to score it.',
  failed: 'The reference could not be traced, so there is no score.',
  'no light': 'There is no light, and so no shadow to score.',
  'no bake': 'Bake the lighting to score it.',
  reference: 'This is the reference. Choose a filter to see its error.',
};

const percent = (fraction: number, digits = 0): string => `${(100 * fraction).toFixed(digits)}%`;

export const SCALE_ENDS: readonly string[] = [`${percent(FULL_ERROR)} too dark`, `${percent(FULL_ERROR)} too bright`];

/** Names what the score is about, unless that is plain. */
export function scoredLight(document: SceneDocument): string | undefined {
  const [first] = shownLights(document);
  if (!first) return document.environment && 'the environment';
  return document.lights.length > 1 || document.environment ? `the first light, “${first.name}”` : undefined;
}

/** The name, the value and the meaning of each. */
export function figuresOf({ error, acne, leak }: Score): string[][] {
  return [
    ['Error', error?.toFixed(3) ?? 'No penumbra', 'The summed difference, per pixel of penumbra. 0 is exact.'],
    ['Acne', percent(acne, 1), 'The fraction of well-lit pixels that are drawn dark'],
    ['Leak', percent(leak, 1), 'The fraction of pixels in deep shadow that are drawn light'],
  ];
}
