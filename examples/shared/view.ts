import type { PerspectiveCamera, Scene, Vector3, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { WebGPURenderer } from 'three/webgpu';

/**
 * Fills <main> with a view that orbits `target`, and returns a function that asks for a frame. No frame is drawn
 * unasked, except while `needsMore` says so.
 */
export function showView(
  renderer: WebGLRenderer | WebGPURenderer,
  scene: Scene,
  camera: PerspectiveCamera,
  target: Vector3,
  needsMore: () => boolean = () => false,
): () => void {
  let request = 0;
  function draw(): void {
    request = 0;
    renderer.render(scene, camera);
    if (needsMore()) redraw();
  }
  function redraw(): void {
    request ||= requestAnimationFrame(draw);
  }

  const main = document.querySelector('main')!;
  main.append(renderer.domElement);
  new ResizeObserver(() => {
    renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    renderer.setSize(main.clientWidth, main.clientHeight);
    camera.aspect = main.clientWidth / main.clientHeight;
    camera.zoom = Math.min(1, camera.aspect / 1.3); // An upright phone sees the whole scene too.
    camera.updateProjectionMatrix();
    // Resizing has cleared the canvas, so a frame that waited would flicker.
    cancelAnimationFrame(request);
    draw();
  }).observe(main);
  renderer.domElement.addEventListener('webglcontextrestored', redraw);

  const controls = new OrbitControls(camera, renderer.domElement);
  controls.target.copy(target);
  controls.maxPolarAngle = Math.PI / 2;
  controls.maxDistance = camera.far / 5;
  controls.update();
  controls.addEventListener('change', redraw);
  return redraw;
}
