import { ALGORITHMS, chooseFilter } from '../panels/filters.ts';
import type { FileCommands } from '../panels/Toolbar.tsx';
import { useSceneStore } from '../state/context.ts';
import { useWindowEvent } from './use-window-event.ts';

const TEXT_ENTRY = 'textarea, input:not([type=range], [type=checkbox], [type=radio])';

export function useShortcuts(commands: FileCommands): void {
  const store = useSceneStore();
  const whileTyping: Record<string, () => void> = { 'mod+s': commands.save, 'mod+o': commands.open };
  const shortcuts: Record<string, () => void> = {
    ...whileTyping,
    ...Object.fromEntries(ALGORITHMS.map((name, index) => [index + 1, () => store.edit(chooseFilter(name))])),
    f: store.requestFraming,
    h: () => store.setView({ panelsHidden: !store.getState().view.panelsHidden }),
    'mod+z': store.undo,
    'mod+shift+z': store.redo,
    'mod+y': store.redo,
  };

  useWindowEvent('keydown', (event) => {
    // Autofill sends key events that have no key.
    if (event.altKey || !event.key) return;
    const field = event.target instanceof HTMLElement && event.target.matches(TEXT_ENTRY) ? event.target : undefined;
    const action = (field ? whileTyping : shortcuts)[chordOf(event)];
    if (!action) return;
    event.preventDefault();
    // Leaving a field commits what was typed, so that it is saved too.
    field?.blur();
    action();
  });
}

function chordOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  // Shift alone is left out, since some layouts need it for digits.
  const modifiers = ctrlKey || metaKey ? `mod+${shiftKey ? 'shift+' : ''}` : '';
  return modifiers + key.toLowerCase();
}
