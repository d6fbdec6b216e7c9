import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { ItemCommands } from '../../state/item-commands.ts';
import { treeAction } from './tree-keys.ts';
import { ROW_PIXELS, TreeRow } from './TreeRow.tsx';
import type { RowDrag } from './use-row-drag.ts';
import type { TreeState } from './use-tree.ts';

interface TreeProps {
  readonly tree: TreeState;
  readonly drag: RowDrag;
  readonly commands: ItemCommands;
}

/** Rows drawn above the first in view, so that a quick scroll shows no gap. */
const SPARE_ROWS = 8;

/** Only the rows near those in view exist, and the active one, which screen readers follow. */
export function Tree({ tree, drag, commands }: TreeProps): ReactNode {
  const { rows, active } = tree;
  const list = useRef<HTMLDivElement>(null);
  const prefix = useId();
  const [topRow, setTopRow] = useState(0);
  const elementId = (index: number) => prefix + encodeURIComponent(rows[index].item.id);

  useEffect(() => {
    const { scrollTop, clientHeight } = list.current!;
    const top = active * ROW_PIXELS;
    list.current!.scrollTop = Math.min(Math.max(scrollTop, top + ROW_PIXELS - clientHeight), top);
  }, [active]);

  const onKeyDown = (event: KeyboardEvent) => {
    const action = treeAction(event, tree, commands);
    if (!action) return;
    event.preventDefault();
    action();
  };
  const first = Math.max(topRow - SPARE_ROWS, 0);
  const near = Array.from(
    { length: Math.ceil(screen.height / ROW_PIXELS) + SPARE_ROWS },
    (_, offset) => first + offset,
  );
  const drawn = [...new Set([...near, active])].filter((index) => rows[index]).toSorted((a, b) => a - b);
  return (
    <div
      ref={list}
      className="tree"
      role="tree"
      aria-label="Objects and lights"
      aria-multiselectable
      aria-activedescendant={active < 0 ? undefined : elementId(active)}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onFocus={({ target, currentTarget }) => target.matches('button') && currentTarget.focus()}
      onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_PIXELS))}
    >
      <div role="none" style={{ height: rows.length * ROW_PIXELS }}>
        {drawn.map((index) => (
          <TreeRow key={rows[index].item.id} elementId={elementId(index)} index={index} tree={tree} drag={drag} />
        ))}
      </div>
    </div>
  );
}
