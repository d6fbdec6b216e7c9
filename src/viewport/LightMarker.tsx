import { Lightbulb, Spotlight, Sun } from 'lucide-react';
import { useRef, type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { Vector2 } from 'three';
import { updateLight } from '../scene/edits.ts';
import type { SceneLight } from '../scene/schema.ts';
import { useSceneStore } from '../state/context.ts';
import type { Screen } from './screen.ts';

const ICONS = { point: Lightbulb, spot: Spotlight, directional: Sun };
const KEY_STEPS: Partial<Record<string, [x: number, y: number]>> = {
  ArrowLeft: [-10, 0],
  ArrowRight: [10, 0],
  ArrowUp: [0, -10],
  ArrowDown: [0, 10],
};
/** How far inside the view's edge, in pixels, the marker of a light outside the view waits. */
const EDGE_INSET = 22;
/** A press that strays by fewer pixels than this is a click. */
const DRAG_THRESHOLD = 3;

interface Props {
  readonly light: SceneLight;
  readonly screen: Screen;
  /** The view's size in pixels. */
  readonly size: Vector2;
}

/**
 * Shows where a light is, and moves it across the view when dragged. It lies in the page over the canvas, so it
 * casts no shadow and is in no rendered picture.
 */
export function LightMarker({ light, screen, size }: Props): ReactNode {
  const store = useSceneStore();
  const drag = useRef<{ pointer: Vector2; marker: Vector2; started: boolean }>(undefined);
  const exact = screen.project(light.position).multiply(size);
  const shown = exact.clone().clamp(new Vector2(EDGE_INSET, EDGE_INSET), size.clone().subScalar(EDGE_INSET));
  const Icon = ICONS[light.type];

  function moveTo(pixel: Vector2): void {
    const position = screen.unproject(pixel.divide(size), light.position);
    store.edit(updateLight(light.id, { position }), `move ${light.id}`);
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { pointer: new Vector2(event.clientX, event.clientY), marker: shown, started: false };
  }

  function move(event: PointerEvent): void {
    if (!drag.current) return;
    const travel = new Vector2(event.clientX, event.clientY).sub(drag.current.pointer);
    drag.current.started ||= travel.length() >= DRAG_THRESHOLD;
    if (drag.current.started) moveTo(travel.add(drag.current.marker));
  }

  function release(): void {
    drag.current = undefined;
    store.endGesture();
  }

  function nudge(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    moveTo(new Vector2(...step).add(shown));
  }

  return (
    <button
      type="button"
      className="light-marker"
      data-outside={!shown.equals(exact)}
      style={{ left: shown.x, top: shown.y, '--light-color': light.color } as CSSProperties}
      aria-label={`Move ${light.name}`}
      title={`${light.name}: drag it, or use the arrow keys`}
      onPointerDown={press}
      onPointerMove={move}
      onLostPointerCapture={release}
      onKeyDown={nudge}
      onKeyUp={store.endGesture}
    >
      <Icon size={16} aria-hidden />
    </button>
  );
}
