import { useState, type ReactNode } from 'react';
import { LARGEST_SIDE } from '../headless/protocol.ts';
import { StillRenderer } from '../headless/still-renderer.tsx';
import { ExportDialog, type PictureRequest } from '../panels/output/ExportDialog.tsx';
import { useSceneStore } from '../state/context.ts';
import { downloadBlob } from '../state/saving.ts';
import type { SceneStore } from '../state/store.ts';
import { safeFileName } from '../storage/save-scene.ts';

async function exportPicture(store: SceneStore, request: PictureRequest): Promise<void> {
  const { getState, assets, notify } = store;
  const { time } = store.clock;
  const { document, view } = getState();
  const renderer = new StillRenderer();
  try {
    const onWarning = (text: string) => notify('warning', text);
    const png = await renderer.render(document, assets, { ...request, view: view.mode, time, onWarning });
    request.signal.throwIfAborted();
    await downloadBlob(`${safeFileName(document.name)}.png`, png);
  } finally {
    renderer.dispose();
  }
}

function viewSize(): number[] {
  const { clientWidth, clientHeight } = document.querySelector('.stage-view')!;
  return [clientWidth, clientHeight];
}

/** The export dialog, joined to the renderer that the command line uses. */
export function PictureExport({ onClose }: { readonly onClose: () => void }): ReactNode {
  const store = useSceneStore();
  const [size] = useState(viewSize);
  const onExport = (request: PictureRequest) => exportPicture(store, request);
  return <ExportDialog viewSize={size} largestSide={LARGEST_SIDE} onExport={onExport} onClose={onClose} />;
}
