import type { Lightmaps } from '../model/lightmaps.ts';
import { bakeFingerprint } from '../scene/bake-fingerprint.ts';
import type { Edit } from '../scene/edits/update.ts';
import type { SceneDocument } from '../scene/schema.ts';
import type { AssetStore } from '../storage/assets.ts';
import { storeLightmaps } from '../storage/store-lightmaps.ts';
import type { SceneState, SceneStore } from './store.ts';
import { withViewPaused } from './view-pause.ts';

export type Baker = (
  document: SceneDocument,
  assets: AssetStore,
  watcher: {
    readonly signal: AbortSignal;
    readonly onProgress: (fraction: number, label: string) => void;
    readonly onPreview: (lightmaps: Lightmaps) => void;
    readonly onWarning: (text: string) => void;
  },
) => Promise<Lightmaps>;

/**
 * Bakes the open scene as one undo step, with progress and a preview. Editing goes on meanwhile, and may leave the
 * result outdated. Another scene in its place stops the bake. Failure becomes a notice. `apply` is given the
 * edit that puts the result to use.
 */
export async function bakeLighting(
  store: SceneStore,
  bake: Baker,
  apply: (edit: Edit) => void = store.edit,
): Promise<void> {
  const { assets, getState, notify, setBakePreview, setBaking } = store;
  const { document, sceneCount, baking } = getState();
  if (baking) return;
  const controller = new AbortController();
  const { signal } = controller;
  const cancel = () => controller.abort();
  signal.addEventListener('abort', () => setBakePreview(undefined));
  const fingerprint = bakeFingerprint(document);
  const fits = (state: SceneState) => !signal.aborted && bakeFingerprint(state.document) === fingerprint;
  const onProgress = (fraction: number, label: string) => {
    if (!signal.aborted) setBaking({ label, fraction, cancel });
  };
  const onPreview = (lightmaps: Lightmaps) => {
    if (fits(getState())) setBakePreview(lightmaps);
  };
  const unsubscribe = store.subscribe(() => {
    if (getState().sceneCount !== sceneCount) cancel();
    if (getState().bakePreview && !fits(getState())) setBakePreview(undefined);
  });
  try {
    onProgress(0, 'Preparing to bake');
    const watcher = { signal, onProgress, onPreview, onWarning: (text: string) => void notify('warning', text) };
    const lightmaps = await withViewPaused(store, () => bake(document, assets, watcher));
    onProgress(1, 'Storing the lightmaps');
    const useLightmaps = await storeLightmaps(document, lightmaps, assets);
    if (!signal.aborted) apply(useLightmaps);
  } catch (error) {
    if (!signal.aborted) notify('error', `The lighting could not be baked: ${(error as Error).message}`);
  } finally {
    unsubscribe();
    setBakePreview(undefined);
    setBaking(undefined);
  }
}
