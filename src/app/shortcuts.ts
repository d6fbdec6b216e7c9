import { chooseFilter } from '../panels/filters.ts';
import type { Shortcuts } from '../panels/output/ShortcutSheet.tsx';
import { ALGORITHM_NAMES, ALGORITHMS } from '../scene/algorithms.ts';
import { isMoving } from '../scene/time/moving.ts';
import type { SceneFiles } from '../state/files.ts';
import { itemCommands } from '../state/item-commands.ts';
import { removeKey, selectedKey, stepToKey } from '../state/keys.ts';
import type { SceneStore } from '../state/store.ts';

/** Marked text, as of a notice, is the browser's to copy, until the user turns to the view or the list. */
const marksNoText = (): boolean =>
  getSelection()?.isCollapsed !== false || !!document.activeElement?.closest('.viewport, .tree');

/** Every shortcut. This one table binds the keys and fills the sheet that lists them. */
export function shortcutTable(store: SceneStore, files: SceneFiles, showSheet: () => void): Shortcuts {
  const items = itemCommands(store);
  const togglePanels = () => store.setView({ panelsHidden: !store.getState().view.panelsHidden });
  const togglePlay = () => store.clock.setPlaying(!store.clock.playing && isMoving(store.getState().document));
  function remove(): void {
    if (!document.activeElement?.closest('.key-track')) return items.remove();
    const key = selectedKey(store);
    if (key) removeKey(store, key);
  }
  return {
    'Tools and view': [
      { label: 'Move', keys: ['W'], run: () => store.setTool('move') },
      { label: 'Rotate', keys: ['E'], run: () => store.setTool('rotate') },
      { label: 'Scale', keys: ['R'], run: () => store.setTool('scale') },
      { label: 'Frame the selection', keys: ['F'], run: store.requestFraming },
      { label: 'Play or pause', keys: ['Space'], run: togglePlay },
      { label: 'Previous key', keys: [','], run: () => stepToKey(store, -1), repeats: true },
      { label: 'Next key', keys: ['.'], run: () => stepToKey(store, 1), repeats: true },
      { label: 'Hide or show the panels', keys: ['H'], run: togglePanels },
      { label: 'Show these shortcuts', keys: ['?'], run: showSheet },
    ],
    Selection: [
      { label: 'Select all', keys: ['Mod+A'], run: items.selectAll },
      { label: 'Select nothing', keys: ['Escape'], run: () => store.select([]) },
      { label: 'Rename', keys: ['F2'], run: items.rename },
      { label: 'Copy', keys: ['Mod+C'], run: files.clipboard.copy, applies: marksNoText },
      { label: 'Cut', keys: ['Mod+X'], run: files.clipboard.cut, applies: marksNoText },
      { label: 'Paste', keys: ['Mod+V'] },
      { label: 'Duplicate', keys: ['Mod+D'], run: items.duplicate },
      { label: 'Group', keys: ['Mod+G'], run: items.group },
      { label: 'Ungroup', keys: ['Mod+Shift+G'], run: items.ungroup },
      { label: 'Delete', keys: ['Delete', 'Backspace'], run: remove },
      { label: 'Open its menu', keys: ['Menu', 'Shift+F10'] },
    ],
    'With the focus in the view': [
      { label: 'Orbit', keys: ['←', '→', '↑', '↓'] },
      { label: 'Pan', keys: ['Shift+arrows'] },
      { label: 'Zoom', keys: ['+', '−'] },
    ],
    'Shadow filter': ALGORITHM_NAMES.map((name, index) => ({
      label: ALGORITHMS[name].label,
      keys: [String(index + 1)],
      run: () => store.edit(chooseFilter(name)),
    })),
    Scene: [
      { label: 'Save', keys: ['Mod+S'], run: files.save },
      { label: 'Open', keys: ['Mod+O'], run: files.chooseScene },
      { label: 'Undo', keys: ['Mod+Z'], run: store.undo, repeats: true },
      { label: 'Redo', keys: ['Mod+Shift+Z', 'Mod+Y'], run: store.redo, repeats: true },
    ],
  };
}
