import type { SceneStore } from '../../state/store.ts';

type Modifiers = Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

/** Whether a press that has strayed by so many pixels is still a click. A finger is less steady than a mouse. */
export const isClick = (travel: number, pointerType: string): boolean => travel < (pointerType === 'mouse' ? 4 : 8);

/** Selects what was clicked, or nothing. With Shift, Ctrl or Cmd it joins the selection, or leaves it. */
export function selectClicked({ getState, select }: SceneStore, id: string | undefined, keys: Modifiers): void {
  const { selection } = getState();
  if (!keys.shiftKey && !keys.ctrlKey && !keys.metaKey) select(id === undefined ? [] : [id]);
  else if (id !== undefined) select(selection.includes(id) ? selection.filter((it) => it !== id) : [...selection, id]);
}

/** Reports clicks and taps, but no orbit or pinch, even one that ends where it began. Returns a function that stops. */
export function listenForClicks(element: HTMLElement, onClick: (event: PointerEvent) => void): () => void {
  const listening = new AbortController();
  const on = (type: `pointer${'down' | 'move' | 'up' | 'cancel'}`, listener: (event: PointerEvent) => void) =>
    element.addEventListener(type, listener, { signal: listening.signal });
  let press: PointerEvent | undefined;
  on('pointerdown', (event) => (press = event.isPrimary && event.button === 0 ? event : undefined));
  on('pointermove', ({ clientX, clientY, pointerType }) => {
    if (press && !isClick(Math.hypot(clientX - press.clientX, clientY - press.clientY), pointerType)) press = undefined;
  });
  on('pointercancel', () => (press = undefined));
  on('pointerup', (event) => {
    if (press) onClick(event);
    press = undefined;
  });
  return () => listening.abort();
}
