import type { Lightmaps } from '../model/lightmaps.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { currentLightmaps } from '../storage/current-lightmaps.ts';
import { useSceneState, useSceneStore } from './context.ts';

/** What the view has to draw from: a bake on its way, or else the document's own. */
export function useShownLightmaps(document: SceneDocument): { lightmaps?: Lightmaps; isBakePreview: boolean } {
  const { assets } = useSceneStore();
  const preview = useSceneState((state) => state.bakePreview);
  return { lightmaps: preview ?? currentLightmaps(document, assets), isBakePreview: preview !== undefined };
}
