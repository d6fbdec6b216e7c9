import { updateSection } from '../scene/edits.ts';
import { AssetStore } from '../storage/assets.ts';
import { openServedFile } from '../storage/served-file.ts';
import { renderStill } from './still-renderer.tsx';

const assets = new AssetStore();

window.shadowlab = {
  async render({ algorithm, view, ...frame }) {
    const opened = await openServedFile({ assets });
    const document = algorithm ? updateSection('shadows', { algorithm })(opened.document) : opened.document;
    return { png: await renderStill({ document, assets, view }, frame), warnings: opened.warnings };
  },
};
