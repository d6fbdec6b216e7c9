import type { Baker } from '../state/baking.ts';

/** Loads the baker when it is first used, which keeps it out of the first screen's script. */
export const lazyBaker: Baker = async (...order) => (await import('./bake.ts')).bakeScene(...order);
