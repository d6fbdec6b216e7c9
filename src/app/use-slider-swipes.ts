import { useEffect } from 'react';
import { swipeIntent } from '../panels/inputs/swipe.ts';

interface Touch {
  readonly slider: HTMLInputElement;
  readonly x: number;
  readonly y: number;
  readonly valueBefore: string;
  intent?: ReturnType<typeof swipeIntent>;
  /** Where the browser would have put the slider. */
  withheld?: number;
}

/**
 * A browser moves a slider to the finger as soon as it is touched, even if the finger goes on to scroll. This withholds
 * the change from every slider of the page, until the touch has proved to be a tap or a drag along it.
 */
export function useSliderSwipes(): void {
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    let touch: Touch | undefined;

    function start({ target, pointerType, clientX: x, clientY: y }: PointerEvent): void {
      const isOnSlider = pointerType !== 'mouse' && target instanceof HTMLInputElement && target.type === 'range';
      touch = isOnSlider ? { slider: target, x, y, valueBefore: target.value } : undefined;
    }

    function withhold(event: Event): void {
      if (event.target !== touch?.slider) return;
      event.stopPropagation();
      if (event.type === 'input') touch.withheld = touch.slider.valueAsNumber;
      touch.slider.value = touch.valueBefore;
    }

    function release({ slider, withheld }: Touch): void {
      touch = undefined;
      if (withheld === undefined) return;
      // React takes a write to `value` for its own, and would see no change.
      slider.valueAsNumber = withheld;
      slider.dispatchEvent(new Event('input', { bubbles: true }));
    }

    function move({ clientX, clientY }: PointerEvent): void {
      if (!touch) return;
      touch.intent ??= swipeIntent(clientX - touch.x, clientY - touch.y);
      if (touch.intent === 'drag') release(touch);
    }

    // The browser's last change comes after the event.
    function forget(): void {
      const ended = touch;
      setTimeout(() => touch === ended && (touch = undefined));
    }

    addEventListener('pointerdown', start, options);
    addEventListener('pointermove', move, options);
    addEventListener('pointercancel', () => touch && (touch.intent = 'scroll'), options);
    addEventListener('pointerup', () => (touch && !touch.intent ? release(touch) : forget()), options);
    for (const type of ['input', 'change']) addEventListener(type, withhold, options);
    for (const type of ['touchend', 'touchcancel', 'keydown']) addEventListener(type, forget, options);
    return () => listening.abort();
  }, []);
}
