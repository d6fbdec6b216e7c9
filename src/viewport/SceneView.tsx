import { useFrame, useThree, type RenderProps, type RootState } from '@react-three/fiber';
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ComponentRef, type ReactNode } from 'react';
import { DirectionalLight, PointLight, SpotLight, type RenderItem } from 'three';
import { Shadows } from '../../materials/react/index.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { distance } from '../scene/vector.ts';
import type { ViewMode } from '../state/store.ts';
import type { AssetStore } from '../storage/assets.ts';
import { AliasedPass } from './aliased-pass.ts';
import { createCamera, fitClipPlanes } from './camera.ts';
import { LightView } from './LightView.tsx';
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
  readonly pacer?: Pacer;
}

/** three would put `renderOrder` before depth, which suits only what is opaque. */
const farthestFirst = (a: RenderItem, b: RenderItem): number => b.z - a.z || b.renderOrder - a.renderOrder;

/** Draws a document, in the editor and on the command line alike. */
export function SceneView({ document, assets, images, view, pacer }: SceneViewProps): ReactNode {
  const aspect = useThree(({ size }) => size.width / size.height);
  const invalidate = useThree((state) => state.invalidate);
  const renderer = useThree((state) => state.gl);
  const camera = useMemo(() => createCamera(document.camera, aspect), [document.camera, aspect]);
  const shadows = useRef<ComponentRef<typeof Shadows>>(null);
  const [aliased] = useState(() => new AliasedPass());
  // The other two views are about the first light alone.
  const lights = view === 'lit' ? document.lights : document.lights.slice(0, 1);

  useLayoutEffect(() => invalidate(), [invalidate, document, images, view]);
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
  useFrame((state) => (pacer ? pacer(() => draw(state), state) : draw(state)), 1);

  return (
    <>
      <color attach="background" args={[view === 'lit' ? document.background : '#000000']} />
      <Shadows {...document.shadows} ref={shadows} />
      <ambientLight color={document.ambient.color} intensity={document.ambient.intensity} />
      {lights.map((light) => (
        <LightView key={light.id} light={light} />
      ))}
      {document.objects.map((object, index) => (
        <ObjectView
          key={object.id}
          object={object}
          assets={assets}
          images={images}
          // The same order however the scene came about. The ground goes last, so its hidden part is not shaded.
          renderOrder={-index}
          showsVisibility={view === 'visibility'}
        />
      ))}
    </>
  );
}
