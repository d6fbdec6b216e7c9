import * as THREE from 'three/webgpu';
import { enableShadows, type ShadowOptions, type Shadows } from '../../materials/webgpu/index.ts';
import { createScene, shadowsIn } from '../library/app.ts';

export type Backend = 'webgpu' | 'fallback';

/** As in `library/app.ts`, whose scene and readings these tests share. */
export const SIZE = 64;

export async function createRenderer(backend: Backend, parameters: object = {}) {
  const renderer = await new THREE.WebGPURenderer({ ...parameters, forceWebGL: backend === 'fallback' }).init();
  if ('isWebGPUBackend' in renderer.backend !== (backend === 'webgpu')) throw new Error('this browser has no WebGPU');
  return renderer;
}

const renderers: Partial<Record<Backend, THREE.WebGPURenderer>> = {};
/** A renderer that first meets a target has the others make its texture again, so each has its own. */
const targets = new WeakMap<THREE.WebGPURenderer, THREE.RenderTarget>();

export async function storedRows(renderer: THREE.WebGPURenderer, draw: () => void) {
  // three updates its lights and passes once for each animation frame.
  await new Promise(requestAnimationFrame);
  if (!targets.has(renderer)) targets.set(renderer, new THREE.RenderTarget(SIZE, SIZE));
  const target = targets.get(renderer)!;
  renderer.setRenderTarget(target);
  draw();
  return (await renderer.readRenderTargetPixelsAsync(target, 0, 0, SIZE, SIZE)) as Uint8Array;
}

/** The bottom row comes first, as on WebGL. */
export async function picture(renderer: THREE.WebGPURenderer, draw: () => void) {
  const pixels = await storedRows(renderer, draw);
  if (renderer.coordinateSystem === THREE.WebGLCoordinateSystem) return pixels;
  return pixels.map((_, i) => pixels[(SIZE - 1 - Math.floor(i / (4 * SIZE))) * 4 * SIZE + (i % (4 * SIZE))]);
}

export async function createApp(backend: Backend) {
  const renderer = (renderers[backend] ??= await createRenderer(backend));
  const parts = createScene();
  const draw = (scene = parts.scene, camera: THREE.Camera = parts.camera) =>
    picture(renderer, () => renderer.render(scene, camera));
  return { ...parts, renderer, draw, look: async (scene = parts.scene) => shadowsIn(await draw(scene)) };
}

export type App = Awaited<ReturnType<typeof createApp>> & { shadows: Shadows };

/** Runs `run` with the library on. three's own shadows are off before and after. */
export async function withShadows<T>(
  backend: Backend,
  run: (app: App) => Promise<T>,
  options?: Partial<ShadowOptions>,
) {
  const app = await createApp(backend);
  const shadows = enableShadows(app.renderer, { algorithm: 'hard', mapSize: 128, ...options });
  try {
    return await run({ ...app, shadows });
  } finally {
    shadows.dispose();
  }
}
