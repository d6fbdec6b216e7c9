import type { ArrayCamera, Camera, PerspectiveCamera, Renderer, Vector4 } from 'three/webgpu';

/** The pixels that the next frame is drawn into. */
export function currentViewport(renderer: Renderer, result: Vector4): Vector4 {
  const target = renderer.getRenderTarget() ?? renderer.getOutputRenderTarget();
  if (target) return result.copy(target.viewport).floor();
  return renderer.getViewport(result).multiplyScalar(renderer.getPixelRatio()).floor();
}

/** The camera as three is about to draw with it. The maps are fitted before three has prepared it. */
export function prepareCamera(renderer: Renderer, camera: Camera): Camera {
  const { xr, coordinateSystem } = renderer;
  if (xr.enabled && xr.isPresenting && renderer.isOutputTarget) {
    if (xr.cameraAutoUpdate) xr.updateCamera(camera as PerspectiveCamera);
    return xr.getCamera();
  }
  if (camera.coordinateSystem === coordinateSystem) return camera;
  for (const each of [camera, ...((camera as ArrayCamera).cameras ?? [])]) {
    each.coordinateSystem = coordinateSystem;
    (each as PerspectiveCamera).updateProjectionMatrix();
  }
  return camera;
}
