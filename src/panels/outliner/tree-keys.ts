import type { KeyboardEvent } from 'react';
import { isGroup } from '../../scene/tree.ts';
import type { ItemCommands } from '../../state/item-commands.ts';
import type { TreeState } from './use-tree.ts';

const PAGE_ROWS = 10;

/** What a key does in the tree, if anything. Keys that work anywhere in the editor, such as Delete, are not here. */
export function treeAction(event: KeyboardEvent, tree: TreeState, commands: ItemCommands): (() => void) | undefined {
  const { rows, active, selected, activate, choose, setOpen, setRenaming } = tree;
  if (active < 0) return undefined;
  const { item, isOpen } = rows[active];
  const parent = rows.findIndex((row) => row.item.id === item.parent);
  const keepsSelection = event.ctrlKey || event.metaKey;

  if (event.altKey) {
    const groupsBeside = rows.filter(
      (row) => row.item.parent === item.parent && isGroup(row.item) && !selected.has(row.item.id),
    );
    const nearest = groupsBeside.findLast(({ position }) => position < rows[active].position) ?? groupsBeside.at(0);
    return {
      ArrowLeft: () => parent >= 0 && commands.moveTo(rows[parent].item.parent),
      ArrowRight: () => nearest && commands.moveTo(nearest.item.id),
    }[event.key];
  }

  const goTo = (wanted: number) => {
    const index = Math.max(Math.min(wanted, rows.length - 1), 0);
    if (keepsSelection) activate(index);
    else choose(index, event.shiftKey ? 'range' : 'only');
  };
  // With nothing selected, the first arrow takes the row that the focus is on.
  const step = selected.size === 0 && !keepsSelection ? 0 : 1;
  return {
    ArrowDown: () => goTo(active + step),
    ArrowUp: () => goTo(active - step),
    PageDown: () => goTo(active + PAGE_ROWS),
    PageUp: () => goTo(active - PAGE_ROWS),
    Home: () => goTo(0),
    End: () => goTo(rows.length),
    ArrowRight: () => (isOpen ? goTo(active + 1) : setOpen(item.id, true)),
    ArrowLeft: () => (isOpen ? setOpen(item.id, false) : parent >= 0 && goTo(parent)),
    ' ': () => choose(active, event.shiftKey ? 'range' : 'toggle'),
    Enter: () => setRenaming(item.id),
  }[event.key];
}
