import type { CompareMode, ViewMode } from '../state/store.ts';

export const VIEW_MODES: Readonly<Record<ViewMode, string>> = {
  lit: 'Lit',
  visibility: 'Visibility',
  depth: 'Shadow map',
  cascades: 'Cascades',
};

export const COMPARE_MODES: Readonly<Record<CompareMode, string>> = {
  off: 'Single view',
  split: 'Split view',
  grid: 'Grid of all',
  error: 'Error view',
};
