import { useEffect, useEffectEvent } from 'react';

/** A call for a context menu, at a point of the page or, from the keyboard, for what has the focus. */
export interface MenuRequest {
  readonly target: Element;
  readonly point?: { readonly x: number; readonly y: number };
}

const LONG_PRESS_MS = 500;
/** In pixels. A press that strays further is a drag. */
const SLACK = { mouse: 4, finger: 8 };

/**
 * Hears right clicks, long presses, the menu key and Shift+F10 inside what `zone` selects. A right click counts on its
 * release: most systems send `contextmenu` on the press, when it cannot yet be told from the start of a pan.
 */
export function useMenuRequests(zone: string, onRequest: (request: MenuRequest) => void): void {
  const request = useEffectEvent(onRequest);
  useEffect(() => {
    const listening = new AbortController();
    const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void) =>
      addEventListener(type, listener, { capture: true, passive: false, signal: listening.signal });
    const isInside = ({ target }: Event) =>
      target instanceof Element && target.closest(zone) !== null && !target.matches('input');
    let press: { readonly event: PointerEvent; asksForMenu: boolean } | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wasHeld = false;

    function forget(): void {
      clearTimeout(timer);
      press = undefined;
    }
    function answer({ target, clientX, clientY }: PointerEvent): void {
      request({ target: target as Element, point: { x: clientX, y: clientY } });
    }
    function hold(event: PointerEvent): void {
      wasHeld = true;
      // Whatever else the press had begun ends here, as under the browser's own menu.
      event.target!.dispatchEvent(new PointerEvent('pointercancel', event));
      answer(event);
    }

    on('pointerdown', (event) => {
      forget();
      wasHeld = false;
      if (!event.isPrimary || !isInside(event)) return;
      press = { event, asksForMenu: event.button === 2 };
      if (event.pointerType !== 'mouse') timer = setTimeout(hold, LONG_PRESS_MS, event);
    });
    on('pointermove', ({ clientX, clientY, pointerType }) => {
      const travel = press ? Math.hypot(clientX - press.event.clientX, clientY - press.event.clientY) : 0;
      if (travel >= SLACK[pointerType === 'mouse' ? 'mouse' : 'finger']) forget();
    });
    on('pointerup', () => {
      if (press?.asksForMenu) answer(press.event);
      forget();
    });
    on('pointercancel', forget);
    // Or the finger's release would click on the menu that has opened under it.
    on('touchend', (event) => wasHeld && event.cancelable && event.preventDefault());
    on('contextmenu', (event) => {
      if (!isInside(event)) return;
      event.preventDefault();
      // Ctrl and a click on a Mac.
      if (press) press.asksForMenu = true;
    });
    on('keydown', (event) => {
      if (!isInside(event) || (event.key !== 'ContextMenu' && !(event.key === 'F10' && event.shiftKey))) return;
      event.preventDefault();
      request({ target: event.target as Element });
    });
    return () => {
      listening.abort();
      forget();
    };
  }, [zone]);
}
