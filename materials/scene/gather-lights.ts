import type { Camera, Light, Object3D } from 'three';

/** The lights that three will hand to its shadow pass, for work that comes before a frame. */
export function gatherLights(scene: Object3D, camera: Camera): Light[] {
  const lights: Light[] = [];
  if (scene.matrixWorldAutoUpdate) scene.updateMatrixWorld();
  if (!camera.parent && camera.matrixWorldAutoUpdate) camera.updateMatrixWorld();
  scene.traverseVisible((object) => {
    if ('isLight' in object && object.castShadow && object.layers.test(camera.layers)) lights.push(object as Light);
  });
  return lights;
}
