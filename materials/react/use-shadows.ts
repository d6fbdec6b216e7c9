import { addAfterEffect, useThree } from '@react-three/fiber';
import { useImperativeHandle, useLayoutEffect, useRef, type Ref } from 'react';
import type { Shadows as ShadowsHandle } from '../handle.ts';
import type { ShadowOptions } from '../options.ts';
import { resolveOptions } from '../resolve-options.ts';
import { holdEnabled, type CanvasRenderer } from './hold-enabled.ts';

export interface ShadowsProps extends Partial<ShadowOptions> {
  /** Receives what `enableShadows` returns. */
  ref?: Ref<ShadowsHandle>;
}

/** What `<Shadows>` does on either renderer. `countRenders` gives a number that changes whenever the renderer draws. */
export function useShadows<Renderer extends CanvasRenderer>(
  enableShadows: (renderer: Renderer) => ShadowsHandle,
  countRenders: (renderer: Renderer) => number,
  { ref, ...options }: ShadowsProps,
): void {
  // `enableShadows` checks which renderer it is.
  const renderer = useThree((state) => state.gl as unknown as Renderer);
  const invalidate = useThree((state) => state.invalidate);
  const shadows = useRef<ShadowsHandle>(null!);

  useLayoutEffect(() => {
    const wasEnabled = renderer.shadowMap.enabled;
    const enabled = (shadows.current = enableShadows(renderer));
    const letGo = holdEnabled(renderer, wasEnabled);
    return () => {
      letGo();
      const wanted = renderer.shadowMap.enabled;
      enabled.dispose();
      renderer.shadowMap.enabled = wanted;
      invalidate();
    };
  }, [renderer, invalidate, enableShadows]);

  // As text, so that the effect runs when a value changes and not for each new props object.
  const settings = JSON.stringify(resolveOptions(options));
  useLayoutEffect(() => {
    shadows.current.set(JSON.parse(settings) as ShadowOptions);
    invalidate();
  }, [renderer, invalidate, settings]);

  // `progressive` needs frames until it has converged, which a canvas that draws on demand has to be asked for.
  useLayoutEffect(() => {
    let lastFrame = -1;
    return addAfterEffect(() => {
      // An app that has stopped drawing would be asked for ever.
      const hasDrawn = countRenders(renderer) !== lastFrame;
      lastFrame = countRenders(renderer);
      // The loop has already decided to stop, and hears a request only once it has.
      if (hasDrawn && shadows.current.progress < 1) queueMicrotask(() => invalidate());
    });
  }, [renderer, invalidate, countRenders]);

  useImperativeHandle(ref, () => shadows.current);
}
