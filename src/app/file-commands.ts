import type { FileCommands } from '../panels/Toolbar.tsx';
import type { SceneFiles } from '../state/files.ts';

const MODEL_TYPES = '.obj';
/** A download has no "done" event, so its address is kept for long enough to have started. */
const DOWNLOAD_LIFETIME_MS = 60_000;

/** The browser's file dialogs and downloads, joined to the scene. */
export function fileCommands(files: SceneFiles): FileCommands {
  const pick = (accept: string) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, accept });
    input.addEventListener('change', () => void files.open([...(input.files ?? [])]));
    input.click();
  };
  const save = async () => {
    const file = await files.save();
    if (!file) return;
    const href = URL.createObjectURL(file.blob);
    Object.assign(document.createElement('a'), { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
  };
  return { addModel: () => pick(MODEL_TYPES), open: () => pick(`.json,${MODEL_TYPES}`), save };
}
