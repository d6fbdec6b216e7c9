import { downloadBlob } from '../state/saving.ts';
import type { SceneStore } from '../state/store.ts';
import { withViewPaused } from '../state/view-pause.ts';
import { safeFileName } from '../storage/save-scene.ts';

/** Downloads the scene as a GLB file or as a zipped app, with progress and Cancel. Failure becomes a notice. */
export async function downloadScene(store: SceneStore, format: 'glb' | 'zip'): Promise<void> {
  const { assets, notify, setProgress } = store;
  const { document } = store.getState();
  const controller = new AbortController();
  const watcher = {
    signal: controller.signal,
    onProgress: (fraction: number, label: string) => setProgress({ label, fraction, cancel: () => controller.abort() }),
    onWarning: (text: string) => void notify('warning', text),
  };
  try {
    const { exportScene } = await import('../headless/export-scene.ts');
    await withViewPaused(store, async () => {
      const file = await exportScene(document, assets, format, watcher);
      await downloadBlob(`${safeFileName(document.name)}${format === 'zip' ? ' app' : ''}.${format}`, file);
    });
  } catch (error) {
    if (!controller.signal.aborted) notify('error', `The scene could not be exported: ${(error as Error).message}`);
  } finally {
    setProgress(undefined);
  }
}
