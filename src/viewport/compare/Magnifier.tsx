import { useEffect, useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { MathUtils } from 'three';
import { ALGORITHMS, type Algorithm } from '../../scene/algorithms.ts';
import type { Spot } from '../../state/comparing.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { placeOf } from './hooks.ts';
import { lensPair, MAGNIFICATION, type Piece, type Rect, type Size } from './layout.ts';

interface Props {
  readonly spot: Spot;
  readonly canvas: Size;
  /** What the spot is a place in: the canvas, or a cell. */
  readonly range: Size;
  readonly lenses: readonly Piece[];
  readonly labels?: readonly string[];
  /** What takes the focus: the square that is magnified, or a lens that lies on it. */
  readonly handle: Rect;
}

const STEP = 0.01;
const LONG_STEP = 0.1;
const DIRECTIONS: Partial<Record<string, Spot>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The frames of the lenses, which are drawn on the canvas beneath. A drag of any of them, or an arrow, moves all. */
export function Magnifier({ spot, canvas, range, lenses, labels, handle }: Props): ReactNode {
  const { setView } = useSceneStore();
  const focused = useRef<HTMLDivElement>(null);
  const grip = useRef({ spot, clientX: 0, clientY: 0 });
  const moveTo = (x: number, y: number) =>
    setView({ magnifier: { x: MathUtils.clamp(x, 0, 1), y: MathUtils.clamp(y, 0, 1) } });

  // The arrows work as soon as its button is pressed.
  useEffect(() => {
    if (document.activeElement?.closest('.compare-bar')) focused.current!.focus();
  }, []);

  function take({ button, currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    grip.current = { spot, clientX, clientY };
  }

  function follow({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const from = grip.current;
    const ratio = canvas.width / currentTarget.clientWidth;
    moveTo(
      from.spot.x + ((clientX - from.clientX) * ratio) / range.width,
      from.spot.y + ((clientY - from.clientY) * ratio) / range.height,
    );
  }

  function step(event: KeyboardEvent): void {
    const direction = DIRECTIONS[event.key];
    if (!direction) return;
    event.preventDefault();
    event.stopPropagation();
    const length = event.shiftKey ? LONG_STEP : STEP;
    moveTo(spot.x + length * direction.x, spot.y + length * direction.y);
  }

  return (
    <div className="compare-magnifier" onPointerDown={take} onPointerMove={follow}>
      {lenses.map(({ target }, index) => (
        <div key={index} className="compare-lens" style={placeOf(target, canvas)}>
          {labels && <p className="compare-label floating">{labels[index]}</p>}
        </div>
      ))}
      <div
        ref={focused}
        className="compare-spot"
        role="slider"
        tabIndex={0}
        aria-label="Magnified spot"
        aria-valuenow={Math.round(100 * spot.x)}
        aria-valuetext={`${Math.round(100 * spot.x)}% across, ${Math.round(100 * spot.y)}% down`}
        title={`Magnified ${MAGNIFICATION} times. Drag it, or press the arrows.`}
        style={placeOf(handle, canvas)}
        onKeyDown={step}
      />
    </div>
  );
}

interface PairProps extends Pick<Props, 'canvas'> {
  readonly algorithms: readonly Algorithm[];
}

/** The magnifier of a view that compares two algorithms, if it is on. */
export function LensPair({ canvas, algorithms }: PairProps): ReactNode {
  const spot = useSceneState((state) => state.view.magnifier);
  if (!spot) return null;
  const pair = lensPair(spot, canvas);
  const labels = algorithms.map((name) => ALGORITHMS[name].label);
  const lenses = pair.slice(0, labels.length);
  return (
    <Magnifier spot={spot} canvas={canvas} range={canvas} lenses={lenses} labels={labels} handle={pair[0].source} />
  );
}
