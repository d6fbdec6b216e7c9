import { useThree } from '@react-three/fiber';
import { useEffect } from 'react';
import { WebGLRenderTarget, type Scene, type WebGLRenderer } from 'three';
import { findItem } from '../../scene/tree.ts';
import type { SceneObject } from '../../scene/schema.ts';
import { viewHeightAt } from '../../scene/space/view.ts';
import { distance } from '../../math/vector.ts';
import { useSceneStore } from '../../state/context.ts';
import type { Picked, SceneStore, Sight } from '../../state/store.ts';
import { fitClipPlanes, type ViewCamera } from '../../render/camera.ts';
import { usedMaterials } from '../../render/geometry/model-geometry.ts';
import { createViewedCamera, viewedCamera } from '../navigation/viewed-camera.ts';
import { listenForClicks, selectClicked } from './click.ts';
import { findLanding } from './find-landing.ts';
import { IdPass, type DrawnPart } from './id-pass.ts';

/** Draws the one pixel under a point with each part as its number, so there is no tree to build or keep up to date. */
function createPicker(store: SceneStore, renderer: WebGLRenderer, scene: Scene) {
  const pass = new IdPass();
  const target = new WebGLRenderTarget(1, 1);

  /** A camera that sees only the pixel at a point of the page. */
  function cameraAt(clientX: number, clientY: number): ViewCamera | undefined {
    const { left, top, width, height } = renderer.domElement.getBoundingClientRect();
    const [x, y] = [clientX - left, clientY - top];
    if (x < 0 || y < 0 || x >= width || y >= height) return undefined;
    const { camera: pose } = store.getState().document;
    const camera = createViewedCamera(pose, width / height);
    camera.setViewOffset(width, height, x - 0.5, y - 0.5, 1, 1);
    fitClipPlanes(camera, scene, distance(pose.position, pose.target));
    return camera;
  }

  function partAt(clientX: number, clientY: number): DrawnPart | undefined {
    const camera = cameraAt(clientX, clientY);
    if (!camera) return undefined;
    const parts: DrawnPart[] = [];
    pass.draw(renderer, target, [scene], camera, (part) => parts.push(part));
    const pixel = new Uint8Array(4);
    renderer.readRenderTargetPixels(target, 0, 0, 1, 1, pixel);
    return pixel[3] === 0 ? undefined : parts[pixel[0] + (pixel[1] << 8) + (pixel[2] << 16)];
  }

  function find(clientX: number, clientY: number): Picked | undefined {
    const part = partAt(clientX, clientY);
    const object = findItem(store.getState().document, part?.mesh.parent!.name) as SceneObject | undefined;
    if (!part || !object) return undefined;
    const model = object.geometry.type === 'model' ? store.assets.model(object.geometry.src) : undefined;
    return { id: object.id, part: model?.materials[usedMaterials(model)[part.index]]?.name };
  }

  const sight: Sight = {
    aspect() {
      const { camera } = store.getState().document;
      const aspect = renderer.domElement.clientWidth / renderer.domElement.clientHeight;
      return (aspect * viewHeightAt(viewedCamera(camera, aspect), camera.target)) / viewHeightAt(camera, camera.target);
    },
    landingAt(clientX, clientY) {
      const camera = cameraAt(clientX, clientY);
      return camera && findLanding({ renderer, scene, pass, target }, store.getState().document, camera);
    },
  };

  return { find, sight, dispose: () => [pass, target].forEach((resource) => resource.dispose()) };
}

/** Gives the store its picker, and selects what is clicked, unless the click is the probe's. */
export function Picking(): null {
  const store = useSceneStore();
  const renderer = useThree((state) => state.gl);
  const scene = useThree((state) => state.scene);

  useEffect(() => {
    const { find, sight, dispose } = createPicker(store, renderer, scene);
    store.setPicker(find, sight);
    const stopListening = listenForClicks(renderer.domElement, (event) => {
      if (!store.getState().view.probe) selectClicked(store, find(event.clientX, event.clientY)?.id, event);
    });
    return () => {
      stopListening();
      store.setPicker(undefined);
      dispose();
    };
  }, [store, renderer, scene]);

  return null;
}
