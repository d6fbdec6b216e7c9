import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Vector2 } from 'three';
import type { SceneDocument } from '../scene/schema.ts';
import { LightMarker } from './LightMarker.tsx';
import { Screen } from './screen.ts';

/** A layer over the canvas with a marker for each light. */
export function LightMarkers({ document }: { readonly document: SceneDocument }): ReactNode {
  const layer = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Vector2>();

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const { width, height } = contentRect;
      setSize(width > 0 && height > 0 ? new Vector2(width, height) : undefined);
    });
    observer.observe(layer.current!);
    return () => observer.disconnect();
  }, []);

  const screen = size && new Screen(document.camera, size.x / size.y);
  return (
    <div ref={layer} className="light-markers">
      {screen && document.lights.map((light) => <LightMarker key={light.id} {...{ light, screen, size }} />)}
    </div>
  );
}
