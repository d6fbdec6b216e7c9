import type { Camera, Light, LOD, Object3D } from 'three';

/** The lights that three will hand to its shadow pass, for work that comes before a frame. */
export function gatherLights(scene: Object3D, camera: Camera): Light[] {
  const lights: Light[] = [];
  if (scene.matrixWorldAutoUpdate) scene.updateMatrixWorld();
  if (!camera.parent && camera.matrixWorldAutoUpdate) camera.updateMatrixWorld();
  scene.traverseVisible((object) => {
    // three chooses a level before it draws shadows.
    if ((object as LOD).isLOD && (object as LOD).autoUpdate) (object as LOD).update(camera);
    if ((object as Light).isLight && object.castShadow && object.layers.test(camera.layers))
      lights.push(object as Light);
  });
  return lights;
}
