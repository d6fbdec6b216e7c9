import { FILTERS, type ShadowAlgorithm } from '../../materials/options.ts';
import { updateSection, type Edit } from '../scene/edits.ts';

/** The filters in the order of their number keys. */
export const ALGORITHMS = Object.keys(FILTERS) as readonly ShadowAlgorithm[];

export const chooseFilter = (algorithm: ShadowAlgorithm): Edit => updateSection('shadows', { algorithm });
