import { useFrame, useThree, type RenderProps, type RootState } from '@react-three/fiber';
import { lazy, Suspense, useEffect, useImperativeHandle, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { ComponentRef, ReactNode, Ref } from 'react';
import type { RenderItem } from 'three';
import { Shadows } from '../../materials/react/index.ts';
import { FADING_RENDER_ORDER } from '../render/material/fade.ts';
import { fadeOf } from '../scene/schema/geometry.ts';
import { groundPlane } from '../scene/space/ground.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { isShown } from '../scene/tree.ts';
import type { Clock } from '../state/clock.ts';
import { showsMaps } from '../state/shows-maps.ts';
import type { ViewMode } from '../state/store.ts';
import type { AssetStore } from '../storage/assets.ts';
import { createCamera, type ViewCamera } from '../render/camera.ts';
import { LightView } from './items/LightView.tsx';
import type { LiveTrace } from './tracing/live-trace.ts';
import { Members } from './items/Members.tsx';
import { motionPoser } from '../render/motion-poser.ts';
import { ObjectView } from './items/ObjectView.tsx';
import { useBake, type BakeProps } from './items/use-bake.ts';
import { useEnvironment } from './items/use-environment.ts';
import { OnDemand, PosersContext } from './items/posing.tsx';
import { quietClockWarning } from './quiet-clock.ts';
import type { DecodedImages } from '../render/material/scene-images.ts';
import { Stage } from '../render/stage.ts';
import { Watch } from './watch.ts';

const ClothView = lazy(() => import('./items/ClothView.tsx'));
const Tracing = lazy(() => import('./tracing/Tracing.tsx'));

quietClockWarning();

/** What a canvas that holds a `SceneView` is made with. */
export const CANVAS_SETTINGS = {
  shadows: 'basic',
  flat: true,
  gl: { antialias: true },
} as const satisfies RenderProps<HTMLCanvasElement>;

/**
 * Decides whether to draw a frame that is due, and does so by calling `draw`. If the frame would only take the shadows
 * a step further, it may call `refine` instead, which does that out of sight.
 */
export type Pacer = (draw: (state: RootState) => void, state: RootState, refine?: () => void) => void;

/** Shadows that are refined out of sight are shown this many times on their way. */
const SHOWINGS = 2;

export interface SceneViewProps extends BakeProps {
  readonly document: SceneDocument;
  readonly assets: AssetStore;
  readonly images: DecodedImages;
  readonly view: ViewMode;
  /** In the lit view, leaves out the background, and of the ground all but the shadows on it. */
  readonly transparent?: boolean;
  /** Poses the scene for each frame. Without one, `stage.posers` is the caller's to set. */
  readonly clock?: Clock;
  readonly pacer?: Pacer;
  /** Makes the camera, in place of `createCamera`. */
  readonly cameraOf?: typeof createCamera;
  /** Draws over each finished frame. What it draws is no part of the scene, nor of the frame's time. */
  readonly overlay?: (state: RootState, camera: ViewCamera) => void;
  /** Draws each frame, in place of the document's own algorithm in `view`. */
  readonly draw?: (stage: Stage, state: RootState) => void;
  /** Hears after each frame how far its shadows have converged. */
  readonly onProgress?: (progress: number) => void;
  readonly ref?: Ref<Stage>;
}

/** three would put `renderOrder` before depth, which suits only what is opaque. */
const farthestFirst = (a: RenderItem, b: RenderItem): number => b.z - a.z || b.renderOrder - a.renderOrder;

/** Draws a document, in the editor and on the command line alike. */
export function SceneView({ ref, ...props }: SceneViewProps): ReactNode {
  const { document, assets, images, view, transparent = false, clock, pacer, overlay, draw, onProgress } = props;
  const { lightmaps, isBakePreview = false, showsTexels, filtersLightmaps, cameraOf = createCamera } = props;
  const bake = useBake(document, { lightmaps, isBakePreview, showsTexels, filtersLightmaps });
  const aspect = useThree(({ size }) => size.width / size.height);
  const invalidate = useThree((state) => state.invalidate);
  const renderer = useThree((state) => state.gl);
  const scene = useThree((state) => state.scene);
  const camera = useMemo(() => cameraOf(document.camera, aspect), [cameraOf, document.camera, aspect]);
  const stage = useMemo(() => new Stage(renderer, scene, () => invalidate()), [renderer, scene, invalidate]);
  const environment = useEnvironment(document.environment, assets);
  const shadows = useRef<ComponentRef<typeof Shadows>>(null);
  const live = useRef<LiveTrace>(null);
  const isTraced = document.shadows.algorithm === 'raytraced' && !showsMaps(view) && !draw && !isBakePreview;
  const shadowCatcher = transparent && view === 'lit' ? groundPlane(document).id : undefined;
  const hasAreaLights = document.lights.some(({ type }) => type === 'area');
  // The same order however the scene came about. The ground goes last, so its hidden part is not shaded.
  const renderOrders = new Map(document.objects.map(({ id }, index) => [id, -index]));

  useLayoutEffect(() => {
    const mount = () => {
      stage.mount({ document, camera, environment, bake, images, transparent, shadows: shadows.current! });
      invalidate();
    };
    mount();
    // three uploads everything again by itself, but only once it is asked for a frame.
    renderer.domElement.addEventListener('webglcontextrestored', mount);
    return () => renderer.domElement.removeEventListener('webglcontextrestored', mount);
  }, [stage, renderer, invalidate, document, camera, environment, bake, images, transparent]);
  useLayoutEffect(() => {
    const poser = motionPoser(document, scene, assets.boundsOf);
    if (!poser) return undefined;
    const remove = stage.posers.add(poser);
    return () => {
      remove();
      poser.release();
    };
  }, [stage, scene, document, assets]);
  useEffect(() => clock?.subscribe(() => invalidate()), [clock, invalidate]);
  useImperativeHandle(ref, () => stage, [stage]);
  useLayoutEffect(() => invalidate(), [invalidate, view, overlay, draw]);
  useLayoutEffect(() => renderer.setTransparentSort(farthestFirst), [renderer]);
  useEffect(() => () => stage.dispose(), [stage, view]);

  const shot = { view };

  function drawDocument(): void {
    const { width, height } = renderer.domElement;
    // Until the ray tracer has a whole picture, a filter stands in.
    if (isTraced && live.current?.follow({ view, width, height })) live.current.present();
    else stage.rasterise(shot);
  }

  const isDrawn = useRef(false);
  const [shown] = useState(() => new Watch());
  function subject(): unknown[] {
    const { mounted, posers } = stage;
    const { width, height } = renderer.domElement;
    return [
      mounted,
      posers.revision,
      clock?.time,
      view,
      overlay,
      width,
      height,
      Math.floor(SHOWINGS * mounted.shadows.progress),
    ];
  }

  function refine(): void {
    stage.refine(shot);
    // The last step too is followed by a picture.
    invalidate();
    onProgress?.(stage.takeProgress());
  }

  function drawFrame(state: RootState): void {
    clock?.tick(performance.now(), document.duration);
    stage.posers.pose(clock?.time ?? stage.posers.time, clock?.playing);
    (draw ?? drawDocument)(stage, state);
    const progress = stage.takeProgress();
    onProgress?.(progress);
    // `<Shadows>` knows only of the last picture in a frame, and a comparison draws several.
    if (progress < 1) invalidate();
    shown.note(...subject());
    isDrawn.current = true;
  }

  // A priority takes the drawing over from react-three-fiber.
  useFrame((state) => {
    isDrawn.current = false;
    const isConverging = !draw && !clock?.playing && view !== 'depth' && stage.mounted.shadows.progress < 1;
    if (pacer) pacer(drawFrame, state, isConverging && shown.has(...subject()) ? refine : undefined);
    else drawFrame(state);
    if (isDrawn.current) overlay?.(state, camera);
    if (clock?.playing) invalidate();
  }, 1);

  return (
    <PosersContext value={stage.posers}>
      <Shadows ref={shadows} />
      <Suspense>{isTraced && <Tracing stage={stage} ref={live} />}</Suspense>
      <ambientLight color={document.ambient.color} intensity={document.ambient.intensity} />
      <primitive object={stage.backdrop} />
      <Members
        document={document}
        showLight={(light) => isShown(document, light) && <LightView key={light.id} light={light} />}
        showObject={(object) => {
          const renderOrder = fadeOf(object.geometry) > 0 ? FADING_RENDER_ORDER : renderOrders.get(object.id)!;
          const rules = { catchesShadows: object.id === shadowCatcher, translucency: document.shadows.translucency };
          const lightmapUvs = lightmaps?.uvs.get(object.id);
          const shown = { object, assets, images, renderOrder, hasAreaLights, lightmapUvs, ...rules };
          if (object.geometry.type !== 'cloth') return <ObjectView {...shown} />;
          return (
            <OnDemand>
              <ClothView {...shown} document={document} />
            </OnDemand>
          );
        }}
      />
    </PosersContext>
  );
}
