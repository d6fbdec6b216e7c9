import { invalidate } from '@react-three/fiber';
import { useCallback, useLayoutEffect, useRef } from 'react';
import { objectLooks } from '../../render/material/object-looks.ts';
import type { Stage } from '../../render/stage.ts';
import type { SceneObject } from '../../scene/schema.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import type { CompareMode, SceneStore, ViewSettings } from '../../state/store.ts';
import type { ComparisonProps } from './hooks.ts';
import type { Penumbra } from './penumbra.ts';
import { pointAt, surveyPenumbra } from './survey.ts';

/** What is to be put on a penumbra. */
export type Aim = 'divider' | 'closeUp' | 'magnifier';

const MIDDLE = { x: 0.5, y: 0.5 };
const OPENS_WITH = { off: [], split: ['divider'], grid: ['closeUp'], error: [] } as const;

function settingsFor(aims: ReadonlySet<Aim>, found: Penumbra | undefined, stage: Stage): Partial<ViewSettings> {
  const { width, height } = stage.renderer.domElement;
  const point = aims.has('closeUp') && found && pointAt(stage, stage.mounted.camera, width / height, found.spot);
  return {
    ...(aims.has('divider') && { divider: found?.crossing ?? MIDDLE }),
    ...(aims.has('closeUp') && { closeUp: point ? { point, span: found.span } : undefined }),
    // A close-up has the penumbra in its middle.
    ...(aims.has('magnifier') && { magnifier: point ? MIDDLE : (found?.spot ?? MIDDLE) }),
  };
}

/** The canvas mounts a document a little after the store has it, and shows an object once its images are decoded. */
function showsScene({ mounted: { document, images } }: Stage, { getState, assets }: SceneStore): boolean {
  const isDecoded = (object: SceneObject) =>
    [...objectLooks(object, assets).files.values()].every((it) => images.has(it));
  return document.shadows === getState().document.shadows && document.objects.every(isDecoded);
}

/**
 * Puts the divider, the close-up or the magnifier on a penumbra: when asked, and when a mode or a scene opens. The
 * search draws on the canvas, so it waits for a frame, ahead of which the `onDraw` that is returned has it run.
 */
export function useSurvey(
  mode: CompareMode,
  { view, onDraw }: ComparisonProps,
  onSurveyed: (isFound: boolean) => void,
): { readonly aim: (...aims: Aim[]) => void; readonly onDraw: ComparisonProps['onDraw'] } {
  const store = useSceneStore();
  const sceneCount = useSceneState((state) => state.sceneCount);
  const waiting = useRef(new Set<Aim>());
  const aim = useCallback((...aims: Aim[]) => {
    for (const each of aims) waiting.current.add(each);
    invalidate();
  }, []);

  useLayoutEffect(() => {
    waiting.current.clear();
    aim(...OPENS_WITH[mode]);
    if (store.getState().view.magnifier) aim('magnifier');
  }, [aim, store, mode, sceneCount]);

  const handOver = useCallback<ComparisonProps['onDraw']>(
    (handed) =>
      onDraw(
        handed && {
          draw(stage, state) {
            if (waiting.current.size > 0 && showsScene(stage, store)) {
              const found = surveyPenumbra(stage, view);
              store.setView(settingsFor(waiting.current, found, stage));
              waiting.current.clear();
              onSurveyed(found !== undefined);
            }
            handed.draw(stage, state);
          },
        },
      ),
    [onDraw, onSurveyed, store, view],
  );
  return { aim, onDraw: handOver };
}
