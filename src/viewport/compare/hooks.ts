import { invalidate } from '@react-three/fiber';
import { useEffect, useLayoutEffect, useRef, useState, type CSSProperties } from 'react';
import { useSceneStore } from '../../state/context.ts';
import type { SceneViewProps } from '../SceneView.tsx';
import type { Stage } from '../../render/stage.ts';
import type { TracedShot } from '../../raytrace/traced-picture.ts';
import { LiveTrace } from '../tracing/live-trace.ts';
import type { Rect, Size } from './layout.ts';
import { Pictures } from './pictures.ts';

export type Draw = NonNullable<SceneViewProps['draw']>;

export interface ComparisonProps {
  readonly stage: Stage;
  readonly view: TracedShot['view'];
  /** The outline of the selection. */
  readonly highlight: SceneViewProps['overlay'];
  /** Hands over what draws each frame from now on. */
  readonly onDraw: (handed: { readonly draw: Draw } | undefined) => void;
}

/** Something with GPU memory, which lasts as long as the component. */
export function useOwned<Owned extends { dispose(): void }>(create: () => Owned): Owned {
  const [owned] = useState(create);
  useEffect(() => () => owned.dispose(), [owned]);
  return owned;
}

export function usePictures({ stage }: ComparisonProps): Pictures {
  const store = useSceneStore();
  return useOwned(() => new Pictures(stage, () => new LiveTrace(stage, store, () => invalidate())));
}

/** Has each frame drawn by `draw`, and asks for one whenever that is a new function. Gives the canvas's size in the last. */
export function useDraw({ view, onDraw }: ComparisonProps, draw: Draw): Size | undefined {
  const [size, setSize] = useState<Size>();
  const latest = useRef(draw);
  useLayoutEffect(() => {
    latest.current = (stage, state) => {
      draw(stage, state);
      const { width, height } = stage.renderer.domElement;
      setSize((last) => (last?.width === width && last.height === height ? last : { width, height }));
    };
    invalidate();
    // The canvas hears of an unmount a little later, and a frame in between must not bring freed pictures back.
    return () => void (latest.current = (stage) => stage.rasterise({ view }));
  }, [draw, view]);
  useLayoutEffect(() => {
    onDraw({ draw: (stage, state) => latest.current(stage, state) });
    return () => onDraw(undefined);
  }, [onDraw]);
  return size;
}

/** Lays an element over a part of the canvas. */
export function placeOf({ x, y, width, height }: Rect, canvas: Size): CSSProperties {
  const across = (length: number) => `${(100 * length) / canvas.width}%`;
  const down = (length: number) => `${(100 * length) / canvas.height}%`;
  return { left: across(x), top: down(y), width: across(width), height: down(height) };
}

export function wholeView({ renderer }: Stage, view: TracedShot['view']): TracedShot {
  return { view, width: renderer.domElement.width, height: renderer.domElement.height };
}
