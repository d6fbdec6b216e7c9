import { useState } from 'react';
import type { MapSlot } from '../scene/schema/material.ts';
import { useSceneStore } from '../state/context.ts';
import type { ImageTarget } from '../state/dropped-image.ts';
import type { SceneFiles } from '../state/files.ts';
import type { SceneStore } from '../state/store.ts';
import { droppedFiles } from './dropped-files.ts';
import { useWindowEvent } from './use-window-event.ts';

/** Some systems call an HDR or an EXR an image too. */
const TEXTURE_TYPE = /^image\/(?!.*(hdr|exr|radiance))/;

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;

/** The object under a drop in the view. Elsewhere, the part and slot that the panel marks with data attributes. */
function targetOf(store: SceneStore, { target, clientX, clientY }: DragEvent): ImageTarget {
  const around = (selector: string) => (target instanceof Element ? target.closest<HTMLElement>(selector) : null);
  if (around('main')) return store.getState().picker?.(clientX, clientY) ?? {};
  return {
    part: around('[data-part]')?.dataset.part,
    slot: around('[data-slot]')?.dataset.slot as MapSlot | undefined,
  };
}

/** Opens files and folders dropped anywhere on the page. Returns what is being dragged over it. */
export function useFileDrop(files: SceneFiles): 'image' | 'files' | undefined {
  const store = useSceneStore();
  // Each element that the pointer crosses reports its own enter and leave.
  const [depth, setDepth] = useState(0);
  const [isImage, setImage] = useState(false);
  useWindowEvent('dragenter', (event) => {
    if (!carriesFiles(event)) return;
    const { items } = event.dataTransfer!;
    setImage(items.length === 1 && TEXTURE_TYPE.test(items[0].type));
    setDepth((entered) => entered + 1);
  });
  useWindowEvent('dragleave', () => setDepth((entered) => Math.max(entered - 1, 0)));
  useWindowEvent('dragover', (event) => carriesFiles(event) && event.preventDefault());
  useWindowEvent('drop', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setDepth(0);
    const landing = store.getState().sight?.landingAt(event.clientX, event.clientY);
    void files.open(droppedFiles(event.dataTransfer!), targetOf(store, event), landing);
  });
  if (depth === 0) return undefined;
  return isImage ? 'image' : 'files';
}
