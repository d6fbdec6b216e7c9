import { useRef, type PointerEvent, type ReactNode } from 'react';
import { swipeIntent } from './swipe.ts';

const PIXELS_PER_STEP = 2;

interface DragHandleProps {
  readonly letter: string;
  readonly onSteps: (count: number) => void;
}

/** The letter in a number's box, which steps it when dragged sideways: ten times as far with Shift, a tenth with Alt. */
export function DragHandle({ letter, onSteps }: DragHandleProps): ReactNode {
  const drag = useRef<{ x: number; y: number; intent: ReturnType<typeof swipeIntent> }>(undefined);

  function start({ currentTarget, pointerId, pointerType, button, clientX, clientY }: PointerEvent): void {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    drag.current = { x: clientX, y: clientY, intent: pointerType === 'mouse' ? 'drag' : undefined };
  }

  function move({ clientX, clientY, shiftKey, altKey }: PointerEvent): void {
    const held = drag.current;
    if (!held) return;
    held.intent ??= swipeIntent(clientX - held.x, clientY - held.y);
    const count = Math.trunc((clientX - held.x) / PIXELS_PER_STEP);
    if (held.intent !== 'drag' || count === 0) return;
    held.x += count * PIXELS_PER_STEP;
    onSteps(count * (shiftKey ? 10 : altKey ? 0.1 : 1));
  }

  return (
    <span
      className="drag-handle"
      aria-hidden
      // A browser hands a touch to the nearest thing that takes a click, which would be the box.
      onClick={(event) => event.preventDefault()}
      onPointerDown={start}
      onPointerMove={move}
      onLostPointerCapture={() => void (drag.current = undefined)}
    >
      {letter}
    </span>
  );
}
