import type { SceneFiles } from '../state/files.ts';
import { isForBox } from './use-shortcuts.ts';
import { useWindowEvent } from './use-window-event.ts';

/** Pastes objects and lights. Unlike a key's event, this one is handed the clipboard without a prompt. */
export function usePaste({ clipboard }: SceneFiles): void {
  useWindowEvent('paste', (event) => {
    if (isForBox(event)) return;
    event.preventDefault();
    void clipboard.pasteText(event.clipboardData?.getData('text/plain') ?? '');
  });
}
