import { useMemo } from 'react';
import { updateItems } from '../../scene/edits/update.ts';
import { travels } from '../../scene/time/moving.ts';
import { posedAt, type Posed } from '../../scene/time/posed-document.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import { itemsOf } from '../../scene/tree.ts';
import { useSceneStore } from '../../state/context.ts';
import { useSelectedKey } from '../../state/keys.ts';
import { useClock } from '../../state/playback.ts';

/** The document as handles see it: in its pose while paused. While it plays, what travels is hidden from them. */
export function usePosed(document: SceneDocument): Posed {
  const { assets } = useSceneStore();
  const pausedAt = useClock(({ playing, time }) => (playing ? undefined : time));
  const key = useSelectedKey();
  return useMemo(() => {
    if (pausedAt !== undefined) return posedAt(document, pausedAt, assets.boundsOf, key);
    const hide = updateItems(itemsOf(document).filter(travels), () => ({ visible: false }));
    return { document: hide(document), toStored: (edit) => edit };
  }, [document, pausedAt, assets, key]);
}
