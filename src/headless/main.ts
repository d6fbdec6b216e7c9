import { updateSection } from '../scene/edits.ts';
import { AssetStore } from '../storage/assets.ts';
import { openServedFile } from '../storage/served-file.ts';
import { SceneImages } from '../viewport/scene-images.ts';
import { renderStill } from './still-renderer.tsx';

const assets = new AssetStore();

window.shadowlab = {
  async render({ algorithm, view, ...frame }) {
    const opened = await openServedFile({ assets });
    const document = algorithm ? updateSection('shadows', { algorithm })(opened.document) : opened.document;
    const warnings = [...opened.warnings];
    const images = new SceneImages((text) => warnings.push(text));
    await images.prepare(document.objects, assets);
    return { png: await renderStill({ document, assets, images: images.getDecoded(), view }, frame), warnings };
  },
};
