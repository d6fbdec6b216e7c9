import { updateSection } from '../scene/edits/update.ts';
import { AssetStore } from '../storage/assets.ts';
import { encodeBase64 } from '../storage/base64.ts';
import { openServedFile } from '../storage/served-file.ts';
import { measureSubject } from './fit/subject.ts';
import { StillRenderer } from './still-renderer.tsx';

const CHUNK_BYTES = 2 ** 22;

const assets = new AssetStore();
const renderer = new StillRenderer();
let written = new Blob();

window.shadowlab = {
  async render({ algorithm, fit, ...still }) {
    const opened = await openServedFile({ assets });
    const document = algorithm ? updateSection('shadows', { algorithm })(opened.document) : opened.document;
    const warnings = [...opened.warnings];
    const subject = fit ? await measureSubject(renderer, document, assets, still) : undefined;
    const png = await renderer.render(
      document,
      assets,
      { ...still, onWarning: (text) => warnings.push(text) },
      subject,
    );
    return { png: await (await encodeBase64(png)).text(), warnings };
  },
  study: async (order, onProgress) => (await import('./study.ts')).studyServedFile(assets, order, onProgress),
  async write(request, onProgress) {
    const { blob, warnings } = await (await import('./write-scene.ts')).writeServedFile(assets, request, onProgress);
    written = blob;
    return { size: blob.size, warnings };
  },
  readWritten: async (offset) => (await encodeBase64(written.slice(offset, offset + CHUNK_BYTES))).text(),
};
