import { addCloth, addLight, addPrimitive } from '../scene/edits/additions.ts';
import { duplicateBeside, isSolid, newIds } from '../scene/edits/copies.ts';
import type { Edit } from '../scene/edits/update.ts';
import type { PrimitiveType } from '../scene/schema/geometry.ts';
import { groupItems, reparentItems, ungroupItems } from '../scene/edits/groups.ts';
import { removeItems, setVisible } from '../scene/edits/items.ts';
import type { SceneLight } from '../scene/schema.ts';
import { dropToGround } from '../scene/edits/transforms.ts';
import { worldBounds } from '../scene/space/extent.ts';
import { isInView } from '../scene/space/view.ts';
import { posedAt } from '../scene/time/posed-document.ts';
import { childrenOf, findItem, findItems, isGroup, itemsOf, outermost } from '../scene/tree.ts';
import { centreOf } from '../math/box.ts';
import { selectedKey } from './keys.ts';
import { viewAspect, type SceneStore } from './store.ts';

/** What menus, buttons and keys do to the selection. Each is one undo step, and leaves its result selected. */
export interface ItemCommands {
  readonly addPrimitive: (type: PrimitiveType) => void;
  readonly addCloth: () => void;
  readonly addLight: (type: SceneLight['type']) => void;
  /** Starts typing the name, if just one item is selected. */
  readonly rename: () => void;
  readonly duplicate: () => void;
  readonly remove: () => void;
  /** Hides the selection, or shows it if all of it is hidden. */
  readonly toggleVisible: () => void;
  readonly group: () => void;
  readonly ungroup: () => void;
  /** Into a group, or without one to the top level. Any other item is joined in a new group. */
  readonly moveTo: (id: string | undefined) => void;
  readonly dropToGround: () => void;
  readonly selectAll: () => void;
}

/** Makes an edit that adds items, and selects them. The camera backs away if their middle is out of sight. */
export function createItems(store: SceneStore, change: Edit): void {
  const before = store.getState().document;
  store.edit(change);
  const { document } = store.getState();
  const made = newIds(before, document);
  if (made.length === 0) return;
  store.select(outermost(document, made).map(({ id }) => id));
  // A light's marker is always in sight, and a new group holds only what was there.
  const solids = findItems(document, made)
    .filter(isSolid)
    .map(({ id }) => id);
  const bounds = worldBounds(document, solids, store.assets.boundsOf);
  if (bounds && !isInView(document.camera, viewAspect(store), centreOf(bounds))) store.reveal(solids);
}

export function itemCommands(store: SceneStore): ItemCommands {
  const { assets, clock, edit, getState, select, setRenaming, setView } = store;
  const { boundsOf } = assets;
  const selected = () => findItems(getState().document, getState().selection);
  const ids = () => selected().map(({ id }) => id);
  const create = (change: Edit) => createItems(store, change);
  return {
    addPrimitive: (type) => create(addPrimitive(type, boundsOf, { aspect: viewAspect(store) })),
    addCloth: () => create(addCloth(boundsOf, { aspect: viewAspect(store) })),
    addLight: (type) => create(addLight(type)),
    rename: () => {
      if (ids().length !== 1) return;
      setView({ panelsHidden: false });
      // Selecting it afresh brings its row into sight.
      select(ids());
      setRenaming(ids()[0]);
    },
    duplicate: () => create(duplicateBeside(ids(), boundsOf, viewAspect(store))),
    remove: () => {
      edit(removeItems(ids()));
      select([]);
    },
    toggleVisible: () => edit(setVisible(ids(), !selected().some(({ visible }) => visible))),
    group: () => create(groupItems(ids(), boundsOf)),
    ungroup: () => {
      const freed = selected().flatMap((item) => (isGroup(item) ? childrenOf(getState().document, item.id) : item));
      edit(ungroupItems(ids(), boundsOf));
      select(findItems(getState().document, [...ids(), ...freed.map(({ id }) => id)]).map(({ id }) => id));
    },
    moveTo: (id) => {
      const item = findItem(getState().document, id);
      if (item && !isGroup(item)) create(groupItems([item.id, ...ids()], boundsOf));
      else edit(reparentItems(ids(), id, boundsOf));
    },
    dropToGround: () => {
      const drop = dropToGround(ids(), (src) => assets.model(src));
      edit(
        clock.playing ? drop : posedAt(getState().document, clock.time, boundsOf, selectedKey(store)).toStored(drop),
      );
    },
    selectAll: () => select(itemsOf(getState().document).map(({ id }) => id)),
  };
}
