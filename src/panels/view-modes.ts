import type { ViewMode } from '../state/store.ts';

export const VIEW_MODES: Readonly<Record<ViewMode, string>> = {
  lit: 'Lit',
  visibility: 'Visibility',
  depth: 'Shadow map',
  cascades: 'Cascades',
};
