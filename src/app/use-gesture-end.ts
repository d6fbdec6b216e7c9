import { useSceneStore } from '../state/context.ts';
import { useWindowEvent } from './use-window-event.ts';

/**
 * Closes the current undo step when a new press begins. Not every input reports the end of a drag, and some send
 * their last value after the release, so the start of the next action is the one sure boundary.
 */
export function useGestureEnd(): void {
  const { endGesture } = useSceneStore();
  useWindowEvent('pointerdown', ({ target }) => {
    // What was typed in the panel is committed now, before this press can select something else.
    const box = document.querySelector<HTMLElement>('.fields [type=text]:focus, .scene-name:focus');
    if (box !== target) box?.blur();
    endGesture();
  });
  useWindowEvent('keydown', (event) => {
    const continuesGesture = event.repeat || event.key === 'Shift' || event.key === 'Alt';
    if (!continuesGesture) endGesture();
  });
}
