import { Vector3, type Camera, type Light, type PerspectiveCamera } from 'three';
import type { ShadowLight } from './light-source.ts';

const position = new Vector3();

/** Moves a light's `shadow.camera` and `shadow.matrix` as three's shadow pass would. */
export function updateShadowMatrices(light: ShadowLight, viewer: Camera): void {
  const { shadow } = light;
  if (!('isPointLight' in light))
    return (shadow.updateMatrices as (light: Light, viewer: Camera) => void)(light, viewer);
  const camera = shadow.camera as PerspectiveCamera;
  if (light.distance > 0 && light.distance !== camera.far) {
    camera.far = light.distance;
    camera.updateProjectionMatrix();
  }
  camera.position.setFromMatrixPosition(light.matrixWorld);
  camera.updateMatrixWorld();
  shadow.matrix.makeTranslation(position.copy(camera.position).negate());
}
