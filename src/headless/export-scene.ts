import { writeGlb } from '../export/write-glb.ts';
import { filterOf } from '../scene/algorithms.ts';
import { updateSection } from '../scene/edits/update.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { shownLights } from '../scene/tree.ts';
import type { AssetStore } from '../storage/assets.ts';
import { currentLightmaps } from '../storage/current-lightmaps.ts';
import { StillRenderer } from './still-renderer.tsx';

/** Nothing is drawn at this size. It gives the camera its aspect. */
const FRAME = { width: 160, height: 100, view: 'lit', time: 0 } as const;

export interface ExportWatcher {
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number, label: string) => void;
  readonly onWarning: (text: string) => void;
}

/** What only the app puts back. */
function beyondGltf(document: SceneDocument): string[] {
  const { environment, ambient, toneMapping, exposure } = document;
  const lacks = {
    'the environment': environment !== undefined,
    'ambient light': ambient.intensity > 0,
    'tone mapping': toneMapping !== 'none' || exposure !== 1,
    'the shape of area lights, which become spots': shownLights(document).some(({ type }) => type === 'area'),
  };
  return Object.entries(lacks).flatMap(([what, isLacking]) => (isLacking ? what : []));
}

/** A scene as a GLB file, or as a zip of an app that shows that file. A scene that is drawn baked is exported so. */
export async function exportScene(
  document: SceneDocument,
  assets: AssetStore,
  format: 'glb' | 'zip',
  watcher: ExportWatcher,
): Promise<Blob> {
  const { signal, onProgress, onWarning } = watcher;
  const { algorithm, bounces } = document.shadows;
  const lightmaps = algorithm === 'baked' ? currentLightmaps(document, assets) : undefined;
  if (algorithm === 'baked' && !lightmaps) onWarning('The scene has no current bake, so it is exported without one.');
  const leftOut = new Set(lightmaps ? ['highlights, reflections and relief on baked surfaces'] : []);
  if (!lightmaps && format === 'glb') for (const what of beyondGltf(document)) leftOut.add(what);
  if (lightmaps && format === 'glb' && document.environment?.background) leftOut.add('the sky behind the scene');
  if (algorithm === 'raytraced' && bounces > 0) leftOut.add('bounced light, which takes a bake');
  async function pause(fraction: number, label: string): Promise<void> {
    onProgress?.(fraction, label);
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
  }
  const renderer = new StillRenderer();
  try {
    await pause(0, 'Preparing the scene');
    const plain = updateSection('shadows', { algorithm: filterOf(algorithm) })(document);
    const stage = await renderer.mount(plain, assets, { ...FRAME, onWarning });
    const glb = await writeGlb(stage, assets, { lightmaps, leaveOut: (what) => leftOut.add(what), pause });
    const file = format === 'glb' ? glb : await (await import('../export/write-app.ts')).writeApp(stage, glb);
    signal?.throwIfAborted();
    if (leftOut.size > 0) onWarning(`Left out of the export: ${[...leftOut].join('; ')}.`);
    return file;
  } finally {
    renderer.dispose();
  }
}
