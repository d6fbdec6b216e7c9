import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { Vector2 } from 'three';
import './crosshair.css';

/** In CSS pixels. */
const [STEP, LONG_STEP] = [3, 30];

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const MIDDLE = new Vector2(0.5, 0.5);

interface Props {
  /** In fractions of the view from its top left. Without it, the crosshair waits in the middle. */
  readonly at: Vector2 | undefined;
  readonly view: HTMLElement;
  /** Whether it takes the focus when it appears. */
  readonly takesFocus: boolean;
  readonly onPlace: (at: Vector2) => void;
}

/** Marks the probed point. While it has the focus, the arrows move it and do not orbit. */
export function Crosshair({ at, view, takesFocus, onPlace }: Props): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const isWanted = useRef(takesFocus);
  const hint = useId();
  useEffect(() => void (isWanted.current && button.current!.focus()), []);
  const shown = at ?? MIDDLE;

  function move(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    const size = new Vector2(view.clientWidth, view.clientHeight);
    const pixel = shown.clone().multiply(size);
    pixel.addScaledVector(new Vector2(...arrow), event.shiftKey ? LONG_STEP : STEP);
    onPlace(pixel.clamp(new Vector2(), size.clone().subScalar(1)).divide(size));
  }

  return (
    <>
      <button
        ref={button}
        type="button"
        className="probe-marker"
        aria-label="Probe’s crosshair"
        aria-describedby={hint}
        data-placed={at !== undefined}
        style={{ left: `${100 * shown.x}%`, top: `${100 * shown.y}%` }}
        onKeyDown={move}
        onClick={() => onPlace(shown)}
      />
      <p id={hint} className="probe-hint floating">
        Arrows move the probe, further with Shift. Enter reads it.
      </p>
    </>
  );
}
