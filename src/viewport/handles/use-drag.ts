import { useEffect, useEffectEvent, useRef, type DOMAttributes, type PointerEvent } from 'react';
import { Vector2 } from 'three';
import type { Edit } from '../../scene/edits/update.ts';
import { useSceneStore } from '../../state/context.ts';
import { isClick } from '../selection/click.ts';

/** An edit that is on show but not yet made. */
export interface Preview {
  readonly edit: Edit;
  /** Tells how far the drag has come. */
  readonly label?: string;
  /** The name of the handle that is held. */
  readonly handle?: string;
}

export type ShowPreview = (preview: Preview | undefined) => void;

interface Drag {
  /** The whole drag so far, from the pointer's travel in pixels. Nothing leaves the last preview as it is. */
  move(travel: Vector2, event: PointerEvent): Preview | undefined;
  /** Called if the pointer stayed put. */
  click?(event: PointerEvent): void;
}

interface Press {
  readonly drag: Drag;
  readonly pointerId: number;
  readonly from: Vector2;
  hasMoved: boolean;
  preview?: Preview;
}

const positionOf = ({ clientX, clientY }: PointerEvent): Vector2 => new Vector2(clientX, clientY);

/**
 * A drag is only previewed until its release, so it is one undo step, and Escape leaves no trace of it. Returns a
 * function that makes an element's handlers from what a press at a pixel of the view starts.
 */
export function useDrag(show: ShowPreview): (start: (pressed: Vector2) => Drag) => DOMAttributes<Element> {
  const store = useSceneStore();
  const press = useRef<Press>(undefined);

  function letGo(): void {
    if (press.current?.preview) show(undefined);
    press.current = undefined;
  }

  const cancel = useEffectEvent(letGo);
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (!press.current) return;
      // No shortcut may change the scene or the selection under a drag.
      event.stopImmediatePropagation();
      if (event.key === 'Escape') cancel();
    };
    addEventListener('keydown', onKey, true);
    return () => {
      removeEventListener('keydown', onKey, true);
      cancel();
    };
  }, []);

  const pressOf = ({ pointerId }: PointerEvent) => (press.current?.pointerId === pointerId ? press.current : undefined);
  return (start) => ({
    onPointerDown(event) {
      if (event.button !== 0 || press.current) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      const { left, top } = event.currentTarget.closest('.viewport')!.getBoundingClientRect();
      const from = positionOf(event);
      const drag = start(new Vector2(from.x - left, from.y - top));
      press.current = { drag, pointerId: event.pointerId, from, hasMoved: false };
    },
    onPointerMove(event) {
      const held = pressOf(event);
      if (!held) return;
      const travel = positionOf(event).sub(held.from);
      held.hasMoved ||= !isClick(travel.length(), event.pointerType);
      if (held.hasMoved) show((held.preview = held.drag.move(travel, event) ?? held.preview));
    },
    onPointerUp(event) {
      const held = pressOf(event);
      if (!held) return;
      if (held.preview) store.edit(held.preview.edit);
      if (!held.hasMoved) held.drag.click?.(event);
      letGo();
    },
    onPointerCancel: (event) => pressOf(event) && letGo(),
    onLostPointerCapture: (event) => pressOf(event) && letGo(),
  });
}
