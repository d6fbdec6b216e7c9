import { useRef } from 'react';
import type { Shortcuts } from '../panels/output/ShortcutSheet.tsx';
import { useWindowEvent } from './use-window-event.ts';

/** Where keys mean something else. */
const TAKES_KEYS = [
  'input:not([type=range], [type=checkbox], [type=radio], [type=color])',
  'textarea',
  '[contenteditable]',
  '[role=menu]',
].join();

/** Space presses these. */
const TAKES_SPACE = 'button, summary, [type=checkbox], [type=radio], [type=color], [role=treeitem]';

/** These mean nothing in a text box, and the browser's own answer to them is never the one wanted. */
const FILE_CHORDS = ['mod+s', 'mod+o'];

function chordOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  // Shift alone is left out, since some layouts need it for digits.
  const modifiers = ctrlKey || metaKey ? `mod+${shiftKey ? 'shift+' : ''}` : '';
  // In an alphabet without Latin letters, a key stands for the one in its place.
  const isOtherAlphabet = /^(?!\p{sc=Latin})\p{L}$/u.test(key) && code.startsWith('Key');
  if (key === ' ') return `${modifiers}space`;
  return modifiers + (isOtherAlphabet ? code.slice(-1) : key).toLowerCase();
}

/** Whether the focused control answers to a key. A list jumps to the entry that begins with it. */
function isForControl(chord: string): boolean {
  const control = document.activeElement;
  if (control instanceof HTMLSelectElement) return !chord.startsWith('mod+');
  return chord === 'space' && !!control?.matches(TAKES_SPACE);
}

/** Whether an event is for a text box, a menu or a dialog. */
export function isForBox({ target }: Event): boolean {
  return document.querySelector('dialog[open]') !== null || (target instanceof Element && !!target.closest(TAKES_KEYS));
}

function isTaken(event: KeyboardEvent): boolean {
  // While the pointer is down, Escape cancels the drag.
  return event.isComposing || (event.key === 'Escape' && document.body.matches(':active')) || isForBox(event);
}

/** Binds a table of shortcuts. Only those for files fire in a text box, a menu or a dialog. */
export function useShortcuts(shortcuts: Shortcuts): void {
  const isFocusByPointer = useRef(false);
  useWindowEvent('pointerdown', () => void (isFocusByPointer.current = true));
  useWindowEvent('keydown', (event) => {
    // Autofill sends key events that have no key.
    if (event.altKey || !event.key) return;
    const chord = chordOf(event);
    if (/^(tab|enter|arrow)/.test(chord)) isFocusByPointer.current = false;
    // Nobody is aiming at a control on which the pointer left the focus.
    if (!isFocusByPointer.current && isForControl(chord)) return;
    if (isTaken(event)) {
      if (!FILE_CHORDS.includes(chord)) return;
      // Leaving the box commits what was typed in it.
      if (event.target instanceof HTMLInputElement) event.target.blur();
    }
    const shortcut = Object.values(shortcuts)
      .flat()
      .find(({ keys }) => keys.some((each) => each.toLowerCase() === chord));
    if (!shortcut?.run || shortcut.applies?.() === false) return;
    event.preventDefault();
    if (!event.repeat || shortcut.repeats) shortcut.run();
  });
}
