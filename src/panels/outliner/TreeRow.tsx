import { ChevronDown, Eye, EyeOff } from 'lucide-react';
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { renameItem, setVisible } from '../../scene/edits/items.ts';
import { isLight, type SceneItem } from '../../scene/tree.ts';
import { useSceneStore } from '../../state/context.ts';
import { ICONS } from './icons.ts';
import type { RowDrag } from './use-row-drag.ts';
import type { TreeState } from './use-tree.ts';

interface RowProps {
  readonly elementId: string;
  readonly index: number;
  readonly tree: TreeState;
  readonly drag: RowDrag;
}

export const ROW_PIXELS: number = matchMedia('(pointer: coarse)').matches ? 44 : 26;
const INDENT_PIXELS = 14;
/** Deeper rows are indented no further, to leave room for their names. */
const DEEPEST_INDENT = 10;

/** Keeps a press on a control from also selecting, dragging or renaming its row. */
const stop = (event: MouseEvent) => event.stopPropagation();
const OWN_PRESSES = { onClick: stop, onDoubleClick: stop, onPointerDown: stop };

export function TreeRow({ elementId, index, tree, drag }: RowProps): ReactNode {
  const { edit } = useSceneStore();
  const { item, level, position, siblings, isOpen, isShown } = tree.rows[index];
  const { id, name, visible } = item;
  const isSelected = tree.selected.has(id);
  const Icon = ICONS[isLight(item) ? item.type : item.geometry.type];
  const eyeLabel = `${visible ? 'Hide' : 'Show'} ${name}`;
  return (
    <div
      id={elementId}
      className="tree-row"
      role="treeitem"
      aria-label={`${name || 'Unnamed'}${isShown ? '' : ' (hidden)'}`}
      aria-level={level}
      aria-posinset={position}
      aria-setsize={siblings}
      aria-expanded={isOpen}
      aria-selected={isSelected}
      data-id={id}
      data-active={index === tree.active}
      data-shown={isShown}
      data-drop={drag.target === item}
      style={{
        top: index * ROW_PIXELS,
        height: ROW_PIXELS,
        paddingLeft: Math.min(level - 1, DEEPEST_INDENT) * INDENT_PIXELS,
      }}
      onPointerDown={(event) => drag.begin(event, id)}
      onClick={({ shiftKey, ctrlKey, metaKey }) =>
        tree.choose(index, shiftKey ? 'range' : ctrlKey || metaKey ? 'toggle' : 'only')
      }
      onDoubleClick={({ shiftKey, ctrlKey, metaKey }) => shiftKey || ctrlKey || metaKey || tree.setRenaming(id)}
    >
      <span className="tree-twisty" {...(isOpen !== undefined && OWN_PRESSES)}>
        {isOpen !== undefined && <ChevronDown size={14} onClick={() => tree.setOpen(id, !isOpen)} />}
      </span>
      <span className="tree-icon">
        <Icon size={15} strokeWidth={1.75} />
      </span>
      {tree.renaming === id ? (
        <NameBox item={item} onDone={() => tree.setRenaming(undefined)} />
      ) : (
        <span className="tree-name" title={name}>
          {name}
        </span>
      )}
      <span {...OWN_PRESSES}>
        <button
          type="button"
          className="tree-eye"
          tabIndex={-1}
          aria-label={eyeLabel}
          title={eyeLabel}
          onClick={() => edit(setVisible(isSelected ? [...tree.selected] : [id], !visible))}
        >
          {visible ? <Eye size={14} /> : <EyeOff size={14} />}
        </button>
      </span>
    </div>
  );
}

function takeFocus(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}

function NameBox({ item, onDone }: { readonly item: SceneItem; readonly onDone: () => void }): ReactNode {
  const { edit } = useSceneStore();
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>) => {
    const { key, currentTarget, nativeEvent } = event;
    event.stopPropagation();
    if (nativeEvent.isComposing || (key !== 'Enter' && key !== 'Escape')) return;
    if (key === 'Escape') currentTarget.value = item.name;
    currentTarget.closest<HTMLElement>('[role=tree]')!.focus();
  };
  return (
    <input
      ref={takeFocus}
      className="tree-name"
      aria-label="New name"
      defaultValue={item.name}
      spellCheck={false}
      {...OWN_PRESSES}
      onKeyDown={onKeyDown}
      onBlur={({ target }) => {
        edit(renameItem(item.id, target.value));
        onDone();
      }}
    />
  );
}
