import { bakeStage, type BakeWatcher } from '../bake/bake-stage.ts';
import type { Bounds } from '../math/vector.ts';
import type { Lightmaps } from '../model/lightmaps.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { worldBounds } from '../scene/space/extent.ts';
import { isStill } from '../scene/time/moving.ts';
import { posedAt } from '../scene/time/posed-document.ts';
import { isGroup, isShown, type SceneItem } from '../scene/tree.ts';
import type { AssetStore } from '../storage/assets.ts';
import { StillRenderer, type Still } from './still-renderer.tsx';

/** The moments at which the moving objects are looked for. */
const MOMENTS = 32;

/** Round every place that a moving object takes. Nothing if there is none. */
function sweptBounds(document: SceneDocument, { boundsOf }: AssetStore): Bounds | undefined {
  const moving = document.objects.filter(
    (each) => !isGroup(each) && isShown(document, each) && !isStill(document, each),
  );
  const ids = moving.map(({ id }) => id);
  const corners = Array.from({ length: MOMENTS }, (_, moment) => (moment * document.duration) / MOMENTS).flatMap(
    (time) => worldBounds(posedAt(document, time, boundsOf).document, ids, boundsOf) ?? [],
  );
  const extreme = (pick: (...values: number[]) => number) =>
    [0, 1, 2].map((axis) => pick(...corners.map((corner) => corner[axis])));
  return corners.length > 0 ? ([extreme(Math.min), extreme(Math.max)] as unknown as Bounds) : undefined;
}

/** Bakes the light of a scene's still lights on its still objects, on a canvas of its own. */
export async function bakeScene(
  document: SceneDocument,
  assets: AssetStore,
  watcher: BakeWatcher & Pick<Still, 'onWarning'>,
): Promise<Lightmaps> {
  const stills = <Item extends SceneItem>(items: readonly Item[]) => items.filter((item) => isStill(document, item));
  const shown = {
    ...document,
    objects: stills(document.objects),
    lights: stills(document.lights),
    lightmaps: undefined,
  };
  const renderer = new StillRenderer();
  try {
    const stage = await renderer.mount(shown, assets, {
      width: 1,
      height: 1,
      view: 'lit',
      time: 0,
      onWarning: watcher.onWarning,
    });
    return await bakeStage(stage, assets, sweptBounds(document, assets), watcher);
  } finally {
    renderer.dispose();
  }
}
