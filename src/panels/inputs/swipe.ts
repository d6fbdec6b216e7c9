/** A finger wobbles by less than this, and browsers start to scroll at about as much. */
const SLOP_PIXELS = 12;

/** What a touch that has come so far on a sideways control means: to drag it, to scroll past it, or nothing yet. */
export function swipeIntent(across: number, down: number): 'drag' | 'scroll' | undefined {
  if (Math.hypot(across, down) < SLOP_PIXELS) return undefined;
  return Math.abs(across) > 1.5 * Math.abs(down) ? 'drag' : 'scroll';
}
