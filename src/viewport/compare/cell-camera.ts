import { add, distance, subtract } from '../../math/vector.ts';
import type { SceneCamera } from '../../scene/schema.ts';
import { scaledFov } from '../../scene/space/view.ts';
import type { CloseUp } from '../../state/comparing.ts';
import type { Grid } from './layout.ts';

/** The camera of the grid's pictures. Without a close-up, each cell holds all that a view of this aspect shows. */
export function cellCamera(
  camera: SceneCamera,
  viewAspect: number,
  { picture, common }: Grid,
  closeUp: CloseUp | undefined,
): SceneCamera {
  const { position, target, fov, projection } = camera;
  if (!closeUp || distance(closeUp.point, position) === 0) {
    return { ...camera, fov: scaledFov(fov, picture.height * Math.max(viewAspect / common.width, 1 / common.height)) };
  }
  const { point, span } = closeUp;
  return {
    projection,
    // A parallel view slides to the point, since turning would show it from another side.
    position: projection === 'perspective' ? position : add(position, subtract(point, target)),
    target: point,
    fov: scaledFov(fov, (span * picture.height) / Math.min(common.width, common.height)),
  };
}
