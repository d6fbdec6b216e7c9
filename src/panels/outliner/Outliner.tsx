import { ChevronDown, ListTree } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { isGroup } from '../../scene/tree.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import type { SceneFiles } from '../../state/files.ts';
import { itemCommands } from '../../state/item-commands.ts';
import { AddMenu, SelectionMenu } from './menus.tsx';
import { Tree } from './Tree.tsx';
import { useRowDrag, type DropTarget } from './use-row-drag.ts';
import { useTree } from './use-tree.ts';
import './outliner.css';

/** A phone has room for the list or the settings, and starts with the settings. */
const PHONE = '(width < 700px) and (orientation: portrait), (height < 440px)';

function describe(target: DropTarget): string {
  if (target === 'nowhere') return 'Drop on a row to group, or here to ungroup';
  if (target === 'top') return 'Move to the top level';
  return `${isGroup(target) ? 'Move into' : 'Group with'} ${target.name}`;
}

export function Outliner({ files }: { readonly files: SceneFiles }): ReactNode {
  const store = useSceneStore();
  const commands = useMemo(() => itemCommands(store), [store]);
  const tree = useTree();
  // Another scene's list starts at its top.
  const sceneCount = useSceneState((state) => state.sceneCount);
  const drag = useRowDrag(commands);
  const [isOpen, setOpen] = useState(() => !matchMedia(PHONE).matches);
  if (tree.renaming !== undefined && !isOpen) setOpen(true);
  return (
    <section className="outliner" aria-label="Outliner" data-open={isOpen}>
      <header>
        <h2>
          <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            <ListTree size={15} strokeWidth={1.75} />
            <span>Objects and lights</span>
            <ChevronDown size={14} />
          </button>
        </h2>
        <AddMenu commands={commands} files={files} />
        <SelectionMenu commands={commands} files={files} />
        {drag.target && (
          <p className="drop-hint" data-drop={drag.target === 'top'}>
            {describe(drag.target)}
          </p>
        )}
      </header>
      {isOpen && tree.rows.length > 0 && <Tree key={sceneCount} tree={tree} drag={drag} commands={commands} />}
      {isOpen && tree.rows.length === 0 && (
        <p className="outliner-empty">The scene is empty. Add a shape or a light.</p>
      )}
    </section>
  );
}
