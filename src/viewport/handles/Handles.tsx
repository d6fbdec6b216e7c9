import { lazy, Suspense, useEffect, useRef, useState, type ReactNode, type WheelEvent } from 'react';
import { Vector2, Vector3 } from 'three';
import { usesField } from '../../scene/lights/light-types.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import { isMoving } from '../../scene/time/moving.ts';
import { findItems, isLight, shownLights } from '../../scene/tree.ts';
import { worldLight } from '../../scene/space/world.ts';
import { useSceneState } from '../../state/context.ts';
import { placeMarkers } from './bars.ts';
import { LightMarker } from './LightMarker.tsx';
import { Screen } from './screen.ts';
import type { Preview, ShowPreview } from './use-drag.ts';
import { usePosed } from './use-posed.ts';

const SelectionTools = lazy(() => import('./SelectionTools.tsx'));

interface Props {
  /** With the preview applied. */
  readonly document: SceneDocument;
  readonly preview: Preview | undefined;
  readonly onPreview: ShowPreview;
}

/** The wheel zooms over a handle as it does beside it. */
function passToCanvas({ currentTarget, nativeEvent }: WheelEvent): void {
  currentTarget.parentElement!.querySelector('canvas')?.dispatchEvent(new window.WheelEvent('wheel', nativeEvent));
}

/**
 * Markers, helpers and gizmos. They lie in the page over the canvas and not in the scene, so they cast no shadow, are
 * in no rendered picture, and answer the pointer without a frame being drawn.
 */
export function Handles({ document: stored, preview, onPreview }: Props): ReactNode {
  const { document, toStored } = usePosed(stored);
  const layer = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Vector2>();
  const selection = useSceneState((state) => state.selection);

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const { width, height } = contentRect;
      setSize(width > 0 && height > 0 ? new Vector2(width, height) : undefined);
    });
    observer.observe(layer.current!);
    return () => observer.disconnect();
  }, []);

  const screen = size && new Screen(document.camera, size);
  const selected = findItems(document, selection);
  const bars = { hasTimeline: isMoving(stored), hasTools: selected.length > 0 };
  const lights = shownLights(document);
  const aimed = selected.filter(isLight).filter((light) => usesField(light, 'target') && lights.includes(light));
  const markers = (['target', 'position'] as const).flatMap((end) =>
    (end === 'target' ? aimed : lights).map((light) => ({ end, light: worldLight(document, light) })),
  );
  const points = screen ? markers.map(({ end, light }) => screen.project(new Vector3(...light[end]))) : [];
  const places = screen ? placeMarkers(points, screen.size, bars) : [];
  return (
    <div ref={layer} className="handles" onWheel={passToCanvas}>
      <Suspense>
        {screen && selected.length > 0 && (
          <SelectionTools {...{ document, toStored, selection, screen, preview, onPreview }} />
        )}
      </Suspense>
      {screen &&
        markers.map(({ end, light }, at) => (
          <LightMarker key={`${end} ${light.id}`} shown={places[at]} {...{ light, end, screen, toStored, onPreview }} />
        ))}
    </div>
  );
}
