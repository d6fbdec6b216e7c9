import { useFrame, useThree, type RenderProps, type RootState } from '@react-three/fiber';
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ComponentRef, type ReactNode } from 'react';
import { DirectionalLight, PointLight, SpotLight, type RenderItem } from 'three';
import { Shadows } from '../../materials/react/index.ts';
import { groundPlane } from '../scene/ground.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { isShown } from '../scene/tree.ts';
import { distance } from '../scene/vector.ts';
import type { ViewMode } from '../state/store.ts';
import type { AssetStore } from '../storage/assets.ts';
import { AliasedPass } from './aliased-pass.ts';
import { createCamera, fitClipPlanes, type ViewCamera } from './camera.ts';
import { LightView } from './LightView.tsx';
import { Members } from './Members.tsx';
import { ObjectView } from './ObjectView.tsx';
import type { DecodedImages } from './scene-images.ts';

/** What a canvas that holds a `SceneView` is made with. */
export const CANVAS_SETTINGS = {
  shadows: 'basic',
  flat: true,
  gl: { antialias: true },
} as const satisfies RenderProps<HTMLCanvasElement>;

/** Decides whether to draw a frame that is due, and does so by calling `draw`. */
export type Pacer = (draw: () => void, state: RootState) => void;

export interface SceneViewProps {
  readonly document: SceneDocument;
  readonly assets: AssetStore;
  readonly images: DecodedImages;
  readonly view: ViewMode;
  /** In the lit view, leaves out the background, and of the ground all but the shadows on it. */
  readonly transparent?: boolean;
  readonly pacer?: Pacer;
  /** Draws over each finished frame. What it draws is no part of the scene, nor of the frame's time. */
  readonly overlay?: (state: RootState, camera: ViewCamera) => void;
}

/** three would put `renderOrder` before depth, which suits only what is opaque. */
const farthestFirst = (a: RenderItem, b: RenderItem): number => b.z - a.z || b.renderOrder - a.renderOrder;

/** Draws a document, in the editor and on the command line alike. */
export function SceneView({ document, assets, images, view, transparent, pacer, overlay }: SceneViewProps): ReactNode {
  const aspect = useThree(({ size }) => size.width / size.height);
  const invalidate = useThree((state) => state.invalidate);
  const renderer = useThree((state) => state.gl);
  const camera = useMemo(() => createCamera(document.camera, aspect), [document.camera, aspect]);
  const shadows = useRef<ComponentRef<typeof Shadows>>(null);
  const [aliased] = useState(() => new AliasedPass());
  const shownLights = document.lights.filter((light) => isShown(document, light));
  // The other two views are about the first light alone.
  const lights = view === 'lit' ? shownLights : shownLights.slice(0, 1);
  const isTransparent = transparent && view === 'lit';
  const shadowCatcher = isTransparent ? groundPlane(document).id : undefined;
  // The same order however the scene came about. The ground goes last, so its hidden part is not shaded.
  const renderOrders = new Map(document.objects.map(({ id }, index) => [id, -index]));

  useLayoutEffect(() => invalidate(), [invalidate, document, images, view, transparent, overlay]);
  useLayoutEffect(() => renderer.setTransparentSort(farthestFirst), [renderer]);
  useEffect(() => {
    // three uploads everything again by itself, but only once it is asked for a frame.
    const redraw = () => invalidate();
    renderer.domElement.addEventListener('webglcontextrestored', redraw);
    return () => renderer.domElement.removeEventListener('webglcontextrestored', redraw);
  }, [renderer, invalidate]);
  useEffect(() => (view === 'visibility' ? () => aliased.dispose() : undefined), [aliased, view]);

  function draw({ gl, scene }: RootState): void {
    fitClipPlanes(camera, scene, distance(document.camera.position, document.camera.target));
    if (view === 'visibility') return aliased.render(gl, scene, camera);
    gl.render(scene, camera);
    if (view !== 'depth') return;
    const light = lights[0] && scene.getObjectByName(lights[0].id);
    const hasMap = light instanceof PointLight || light instanceof SpotLight || light instanceof DirectionalLight;
    if (hasMap) shadows.current?.drawMap(light);
    else gl.clear();
  }

  // A priority takes the drawing over from react-three-fiber.
  useFrame((state) => {
    let isDrawn = false;
    const drawFrame = () => {
      draw(state);
      isDrawn = true;
    };
    if (pacer) pacer(drawFrame, state);
    else drawFrame();
    if (isDrawn) overlay?.(state, camera);
  }, 1);

  return (
    <>
      {!isTransparent && <color attach="background" args={[view === 'lit' ? document.background : '#000000']} />}
      <Shadows {...document.shadows} ref={shadows} />
      <ambientLight color={document.ambient.color} intensity={document.ambient.intensity} />
      <Members
        document={document}
        showLight={(light) => lights.includes(light) && <LightView key={light.id} light={light} />}
        showObject={(object) => (
          <ObjectView
            object={object}
            assets={assets}
            images={images}
            renderOrder={renderOrders.get(object.id)!}
            showsVisibility={view === 'visibility'}
            catchesShadows={object.id === shadowCatcher}
          />
        )}
      />
    </>
  );
}
