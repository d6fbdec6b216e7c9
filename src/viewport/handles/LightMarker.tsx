import { Crosshair } from 'lucide-react';
import type { CSSProperties, KeyboardEvent, ReactNode } from 'react';
import { Vector2, Vector3 } from 'three';
import type { Posed } from '../../scene/time/posed-document.ts';
import type { SceneLight } from '../../scene/schema.ts';
import { targetId } from '../../scene/tree.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { LIGHT_ICONS } from '../../state/light-icons.ts';
import { selectClicked } from '../selection/click.ts';
import { placeLight, type LightEnd } from './place-light.ts';
import type { Screen } from './screen.ts';
import { useDrag, type ShowPreview } from './use-drag.ts';

const KEY_STEPS: Partial<Record<string, [x: number, y: number]>> = {
  ArrowLeft: [-10, 0],
  ArrowRight: [10, 0],
  ArrowUp: [0, -10],
  ArrowDown: [0, 10],
};

interface Props {
  /** In the world's space. */
  readonly light: SceneLight;
  readonly end: LightEnd;
  readonly screen: Screen;
  /** The marker's place in the view, which is not the light's if that is out of sight. */
  readonly shown: Vector2;
  readonly toStored: Posed['toStored'];
  readonly onPreview: ShowPreview;
}

/** Shows where a light or its target is. A click selects it, and a drag moves it across the view. */
export function LightMarker({ light, end, screen, shown, toStored, onPreview }: Props): ReactNode {
  const store = useSceneStore();
  const dragged = useDrag(onPreview);
  const isTarget = end === 'target';
  const [id, name] = isTarget ? [targetId(light.id), `the target of ${light.name}`] : [light.id, light.name];
  const isSelected = useSceneState(({ selection }) => selection.includes(id));
  const point = new Vector3(...light[end]);
  const exact = screen.project(point);
  const Icon = isTarget ? Crosshair : LIGHT_ICONS[light.type];
  const moveBy = (travel: Vector2) => toStored(placeLight(light, end, screen.unproject(travel.add(shown), point)));

  function nudge(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    store.edit(moveBy(new Vector2(...step)), `move ${id}`);
  }

  return (
    <button
      type="button"
      className="light-marker"
      data-id={id}
      data-end={end}
      data-outside={!shown.equals(exact)}
      style={{ left: shown.x, top: shown.y, '--light-color': light.color } as CSSProperties}
      aria-label={`Move ${name}`}
      aria-pressed={isSelected}
      title={`Click to select ${name}. To move it, drag or use the arrow keys`}
      {...dragged(() => ({
        move: (travel) => ({ edit: moveBy(travel) }),
        click: (event) => selectClicked(store, id, event),
      }))}
      // Only a click that the keyboard made: a pointer's also ends each drag.
      onClick={(event) => event.detail === 0 && selectClicked(store, id, event)}
      onKeyDown={nudge}
      onKeyUp={store.endGesture}
    >
      <Icon size={16} aria-hidden />
    </button>
  );
}
