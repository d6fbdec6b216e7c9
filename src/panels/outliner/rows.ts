import type { SceneDocument } from '../../scene/schema.ts';
import { childrenOf, isGroup, type SceneItem } from '../../scene/tree.ts';

export interface Row {
  readonly item: SceneItem;
  /** From 1, as is `position`. */
  readonly level: number;
  readonly position: number;
  readonly siblings: number;
  /** Undefined for what holds nothing. */
  readonly isOpen: boolean | undefined;
  /** False when the item or a group round it is hidden. */
  readonly isShown: boolean;
}

/** The tree as a list, without the members of closed groups. */
export function listRows(document: SceneDocument, closed: ReadonlySet<string>): Row[] {
  const rows: Row[] = [];
  const visit = (parent?: Row) =>
    childrenOf(document, parent?.item.id).forEach((item, index, { length }) => {
      const row: Row = {
        item,
        level: (parent?.level ?? 0) + 1,
        position: index + 1,
        siblings: length,
        isOpen: isGroup(item) && childrenOf(document, item.id).length > 0 ? !closed.has(item.id) : undefined,
        isShown: item.visible && (parent?.isShown ?? true),
      };
      rows.push(row);
      if (row.isOpen) visit(row);
    });
  visit();
  return rows;
}

/** The ids of the rows from one index to another, in that order. */
export function idsBetween(rows: readonly Row[], from: number, to: number): string[] {
  const ids = rows.slice(Math.min(from, to), Math.max(from, to) + 1).map(({ item }) => item.id);
  return from <= to ? ids : ids.toReversed();
}
