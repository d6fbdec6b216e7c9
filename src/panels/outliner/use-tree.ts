import { useMemo, useState } from 'react';
import { ancestorsOf, findItem, findItems } from '../../scene/tree.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { idsBetween, listRows, type Row } from './rows.ts';

type Choice = 'only' | 'toggle' | 'range';

export interface TreeState {
  readonly rows: readonly Row[];
  readonly selected: ReadonlySet<string>;
  /** The index of the row that keys act on. */
  readonly active: number;
  readonly renaming: string | undefined;
  readonly activate: (index: number) => void;
  readonly choose: (index: number, choice: Choice) => void;
  readonly setOpen: (id: string, isOpen: boolean) => void;
  readonly setRenaming: (id: string | undefined) => void;
}

/** What the outliner shows of the document, and where the user is in it. */
export function useTree(): TreeState {
  const { select, setRenaming } = useSceneStore();
  const document = useSceneState((state) => state.document);
  const selection = useSceneState((state) => state.selection);
  const [closed, setClosed] = useState<ReadonlySet<string>>(new Set());
  const [activeId, setActiveId] = useState<string>();
  const renaming = useSceneState((state) => state.renaming);
  const [known, setKnown] = useState<{ selection: readonly string[]; anchor?: string }>({ selection: [] });
  const rows = useMemo(() => listRows(document, closed), [document, closed]);
  const selected = useMemo(() => new Set(findItems(document, selection).map(({ id }) => id)), [document, selection]);
  const indexOf = (id: string | undefined) => rows.findIndex(({ item }) => item.id === id);

  // A selection that was made elsewhere, such as in the view, is brought into sight.
  if (known.selection !== selection) {
    const latest = findItem(document, selection.at(-1));
    setKnown({ selection, anchor: latest?.id });
    if (latest) {
      const around = new Set(ancestorsOf(document, latest).map(({ id }) => id));
      setClosed(new Set([...closed].filter((id) => !around.has(id))));
      setActiveId(latest.id);
    }
  }

  // When the active row is deleted, the one that takes its place is next.
  const [lastActive, setLastActive] = useState(0);
  const found = indexOf(activeId);
  if (found >= 0 && found !== lastActive) setLastActive(found);
  const active = found >= 0 ? found : Math.min(lastActive, rows.length - 1);

  const choose = (index: number, choice: Choice) => {
    const { id } = rows[index].item;
    const anchor = choice === 'range' && indexOf(known.anchor) >= 0 ? known.anchor : id;
    const toggled = selected.has(id) ? [...selected].filter((other) => other !== id) : [...selection, id];
    const next = choice === 'toggle' ? toggled : idsBetween(rows, indexOf(anchor), index);
    setKnown({ selection: next, anchor });
    setActiveId(id);
    select(next);
  };
  const setOpen = (id: string, isOpen: boolean) => {
    setClosed(new Set(isOpen ? [...closed].filter((other) => other !== id) : [...closed, id]));
    setActiveId(id);
  };
  const activate = (index: number) => setActiveId(rows[index].item.id);
  return { rows, selected, active, renaming, activate, choose, setOpen, setRenaming };
}
