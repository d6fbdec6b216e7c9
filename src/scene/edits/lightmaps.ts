import { filterOf } from '../algorithms.ts';
import { updateSection, type Edit } from './update.ts';

/** A scene that was drawn from its bake goes over to the filter that stands in. */
export const removeLightmaps: Edit = ({ lightmaps: _removed, ...document }) =>
  document.shadows.algorithm === 'baked'
    ? updateSection('shadows', { algorithm: filterOf('baked') })(document)
    : document;
