import { useState } from 'react';
import type { SceneFiles } from '../state/files.ts';
import { droppedFiles } from './dropped-files.ts';
import { useWindowEvent } from './use-window-event.ts';

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;

/** Opens files and folders dropped anywhere on the page. Returns whether some are being dragged over it. */
export function useFileDrop(files: SceneFiles): boolean {
  // Each element that the pointer crosses reports its own enter and leave.
  const [depth, setDepth] = useState(0);
  useWindowEvent('dragenter', (event) => carriesFiles(event) && setDepth((entered) => entered + 1));
  useWindowEvent('dragleave', () => setDepth((entered) => Math.max(entered - 1, 0)));
  useWindowEvent('dragover', (event) => carriesFiles(event) && event.preventDefault());
  useWindowEvent('drop', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setDepth(0);
    void files.open(droppedFiles(event.dataTransfer!));
  });
  return depth > 0;
}
