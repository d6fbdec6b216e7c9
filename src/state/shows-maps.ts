import type { ViewMode } from './store.ts';

/** Whether a view is about the shadow maps themselves, and so is neither ray traced nor compared. */
export const showsMaps = (view: ViewMode): view is 'depth' | 'cascades' => view === 'depth' || view === 'cascades';
