import { useMemo } from 'react';
import type { Lightmaps } from '../../model/lightmaps.ts';
import type { MountedBake } from '../../render/baked/baked-frame.ts';
import { LightmapTextures } from '../../render/baked/lightmap-textures.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import { isStill } from '../../scene/time/moving.ts';
import { useDisposal } from './use-disposal.ts';

export interface BakeProps {
  /** They must be of the document as it is. Without them, the default filter stands in for `baked`. */
  readonly lightmaps?: Lightmaps;
  /** Draws the lightmaps whatever the document's algorithm. */
  readonly isBakePreview?: boolean;
  readonly showsTexels?: boolean;
  readonly filtersLightmaps?: boolean;
}

/** Only other lightmaps make the textures anew. */
export function useBake(document: SceneDocument, props: BakeProps): MountedBake | undefined {
  const { lightmaps, isBakePreview: isPreview = false, showsTexels = false, filtersLightmaps = true } = props;
  const textures = useMemo(() => lightmaps && new LightmapTextures(lightmaps), [lightmaps]);
  useDisposal(useMemo(() => (textures ? [textures] : []), [textures]));
  return useMemo(() => {
    if (!textures) return undefined;
    const stillObjects = new Set(document.objects.filter((object) => isStill(document, object)).map(({ id }) => id));
    return { textures, stillObjects, isPreview, showsTexels, filtersLightmaps };
  }, [document, textures, isPreview, showsTexels, filtersLightmaps]);
}
