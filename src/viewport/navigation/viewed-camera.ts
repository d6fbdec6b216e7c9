import { createCamera, widened, type ViewCamera } from '../../render/camera.ts';
import type { SceneCamera } from '../../scene/schema.ts';

/** The width over height of the view that scenes are composed in. */
const USUAL_ASPECT = 1.5;

/**
 * The document's camera as the editor's view has it. On an upright screen that takes in all that a usual view would,
 * and on any other no less than a square one. Exports and saved scenes keep the camera as it is.
 */
export function viewedCamera(camera: SceneCamera, aspect: number): SceneCamera {
  return widened(camera, aspect, innerHeight > innerWidth ? USUAL_ASPECT : 1);
}

export const createViewedCamera = (camera: SceneCamera, aspect: number): ViewCamera =>
  createCamera(viewedCamera(camera, aspect), aspect);
