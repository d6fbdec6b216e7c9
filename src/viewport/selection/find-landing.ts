import { Mesh, Plane, Vector3, type Object3D, type Scene } from 'three';
import { distance, tidy, type Vector } from '../../math/vector.ts';
import { createCamera, fitClipPlanes, type ViewCamera } from '../../render/camera.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import { groundPlane, LEAST_UPWARD } from '../../scene/space/ground.ts';
import type { Landing } from '../../scene/space/landing.ts';
import { viewHeightAt } from '../../scene/space/view.ts';
import { findItem, isLight } from '../../scene/tree.ts';
import { sightOf, surfaceSeen, type PixelTools } from './surface-seen.ts';

interface LandingTools extends PixelTools {
  readonly scene: Scene;
}

/** Beside the ground's mesh its plane counts too, up to this many times the camera's distance from its target. */
const FARTHEST = 3;
/** How far from a wall the floor is looked for, as a fraction of the view's height. */
const WALL_GAP = 0.01;
/** As a fraction of the view's height. */
const FINEST_STEP = 1e-4;

/** A point without the digits that are finer than a pixel, so that what lands on a top at 0.8 stands at 0.8. */
function rounded(point: Vector3, { camera }: SceneDocument): Vector {
  const step = 10 ** Math.ceil(Math.log10(FINEST_STEP * Math.abs(viewHeightAt(camera, point.toArray()))));
  return tidy((step > 0 ? point.clone().divideScalar(step).round().multiplyScalar(step) : point).toArray());
}

/** Where something comes to rest that is let go at the one pixel that `camera` sees. Nothing if that is the sky. */
export function findLanding(tools: LandingTools, document: SceneDocument, camera: ViewCamera): Landing | undefined {
  // A placeholder is about to go, and what has no part in the shadows is a sky or a glow.
  const meshes: Object3D[] = [];
  tools.scene.traverseVisible((node) => {
    const item = node instanceof Mesh ? findItem(document, node.parent!.name) : undefined;
    if (item && !isLight(item) && !item.placeholder && (item.castShadow || item.receiveShadow)) meshes.push(node);
  });
  const { normal, point } = groundPlane(document);
  const ground = new Plane().setFromNormalAndCoplanarPoint(new Vector3(...normal), new Vector3(...point));
  const focus = distance(document.camera.position, document.camera.target);

  const hit = surfaceSeen(tools, meshes, camera);
  if (!hit) {
    const met = sightOf(camera).intersectPlane(ground, new Vector3());
    return met && met.distanceTo(camera.position) < FARTHEST * focus ? { point: met.toArray() } : undefined;
  }
  if (hit.normal.y >= LEAST_UPWARD) return { point: rounded(hit.point, document) };

  const outwards = hit.normal.y > -LEAST_UPWARD ? hit.normal.clone().setY(0).normalize() : new Vector3();
  const start = hit.point.addScaledVector(hit.normal, WALL_GAP * viewHeightAt(document.camera, hit.point.toArray()));
  const below = start.clone().setY(start.y - focus);
  const lens = { projection: 'perspective', fov: 1 } as const;
  const downwards = createCamera({ ...lens, position: start.toArray(), target: below.toArray() }, 1);
  fitClipPlanes(downwards, tools.scene, focus);
  const floor = surfaceSeen(tools, meshes, downwards)?.point ?? sightOf(downwards).intersectPlane(ground, below);
  return { point: rounded(floor ?? start, document), outwards: outwards.toArray() };
}
