import { Scan, SquareDashedMousePointer } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Landing } from '../../scene/space/landing.ts';
import { findItem, findItems, withDescendants } from '../../scene/tree.ts';
import { useSceneStore } from '../../state/context.ts';
import type { SceneFiles } from '../../state/files.ts';
import { itemCommands } from '../../state/item-commands.ts';
import { MenuList, type MenuItem } from '../Menu.tsx';
import { MODIFIER } from '../modifier-key.ts';
import { pasteEntry, selectionSections } from './menus.tsx';
import { useMenuRequests, type MenuRequest } from './use-menu-requests.ts';

/** The view with its handles, and the outliner's list. */
const ZONE = '.scene-canvas, .light-marker, .selection-drawing, .tree, .outliner-empty';

interface Opened {
  readonly corner: { readonly left: number; readonly bottom: number };
  readonly sections: readonly (readonly MenuItem[])[];
  /** What gets the focus back. */
  readonly opener: HTMLElement | null;
}

/** For the keyboard: the list's active row, or else the middle of what has the focus. */
function cornerOf({ target, point }: MenuRequest): Opened['corner'] {
  if (point) return { left: point.x + 2, bottom: point.y - 2 };
  const { left, top, width, height } = (target.querySelector('[data-active=true]') ?? target).getBoundingClientRect();
  return { left: left + width / 2, bottom: top + height / 2 };
}

/** The menu of a right click in the view or the outliner. What was clicked is selected, unless it is already. */
export function ContextMenu({ files }: { readonly files: SceneFiles }): ReactNode {
  const store = useSceneStore();
  const [opened, setOpened] = useState<Opened>();

  function selectUnder({ target, point }: MenuRequest): void {
    const { document, selection, picker } = store.getState();
    const marked = target.closest<HTMLElement>('[data-id]')?.dataset.id;
    // A gizmo stands for the selection, as does the focused view or list.
    if (marked === undefined && (!point || target.closest('.selection-drawing'))) return;
    const item = findItem(document, marked ?? (point && picker?.(point.x, point.y)?.id));
    // In the view, a member of a selected group is part of the selection. In the list it has a row of its own.
    const held = (marked === undefined ? withDescendants : findItems)(document, selection);
    if (!item || !held.includes(item)) store.select(item ? [item.id] : []);
  }

  function sectionsFor(landing: Landing | undefined): Opened['sections'] {
    const commands = itemCommands(store);
    const { document, selection } = store.getState();
    const frame = { label: 'Frame', icon: Scan, keys: 'F', run: store.requestFraming };
    const paste = pasteEntry(files, landing);
    if (findItems(document, selection).length > 0) {
      const [first, second, ...rest] = selectionSections(store.getState(), commands, files, paste);
      return [first, [...second, frame], ...rest];
    }
    const all = { label: 'Select all', icon: SquareDashedMousePointer, keys: `${MODIFIER}A`, run: commands.selectAll };
    return [[paste], [all, frame]];
  }

  useMenuRequests(ZONE, (request) => {
    const { target, point } = request;
    selectUnder(request);
    const landing = point && store.getState().sight?.landingAt(point.x, point.y);
    const opener = target.closest<HTMLElement>('.tree, .scene-canvas, .light-marker');
    setOpened({ corner: cornerOf(request), sections: sectionsFor(landing), opener });
  });

  if (!opened) return null;
  const close = () => {
    opened.opener?.focus();
    setOpened(undefined);
  };
  return (
    <section
      aria-label="Context menu"
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || setOpened(undefined)}
      // Safari gives no focus to a pressed button, and Windows asks for its own menu after this one has opened.
      onMouseDown={(event) => event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
    >
      <MenuList label="Edit" sections={opened.sections} corner={opened.corner} onClose={close} />
    </section>
  );
}
