import * as THREE from 'three';
import { enableShadows } from '../../materials/index.ts';

const SIZE = 64;
/** The camera looks straight down on this much of the floor, either side of the origin. */
const REACH = 4;

export function createRenderer(parameters: THREE.WebGLRendererParameters = {}) {
  const renderer = new THREE.WebGLRenderer(parameters);
  renderer.setSize(SIZE, SIZE);
  return renderer;
}

export function caster<T extends THREE.Object3D>(object: T, x = 0, z = 0): T {
  object.position.set(x, 2, z);
  object.castShadow = true;
  return object;
}

/** Shines at 45° from -x, so that a caster at height 2 throws its shadow 2 along +x. */
export function slanted<T extends THREE.Light>(light: T, x = -20, z = 0): T {
  light.position.set(x, 20, z);
  light.castShadow = true;
  return Object.assign(light, 'decay' in light && { decay: 0 });
}

export const slab = (width = 1.5) => new THREE.BoxGeometry(width, 0.05, width);

export function dataTexture(...greys: number[]) {
  const bytes = new Uint8Array(greys.flatMap((grey) => [grey, grey, grey, grey]));
  return Object.assign(new THREE.DataTexture(bytes, greys.length, 1), { needsUpdate: true });
}

export function readPixels(renderer: THREE.WebGLRenderer) {
  const gl = renderer.getContext();
  const pixels = new Uint8Array(4 * SIZE * SIZE);
  gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

export function redAt(pixels: Uint8Array, x: number, z = 0) {
  const [column, row] = [x, -z].map((offset) => Math.floor((0.5 + offset / (2 * REACH)) * SIZE));
  return pixels[4 * (row * SIZE + column)];
}

/** `#` for shadow, `.` for light and `~` for anything between, on the floor at x = 2 and z = -2, 0 and 2. */
export function shadowsIn(pixels: Uint8Array, x = 2) {
  const lit = redAt(pixels, x, 3.6);
  if (lit < 40) return `unlit floor: ${lit}`;
  const shares = [-2, 0, 2].map((z) => redAt(pixels, x, z) / lit);
  return shares.map((share) => (share < 0.2 ? '#' : share > 0.85 ? '.' : '~')).join('');
}

export const differences = (a: Uint8Array, b: Uint8Array) => a.filter((value, i) => value !== b[i]).length;

/** A plain three app: a floor, a slab above it and a light. */
export function createScene() {
  const camera = new THREE.OrthographicCamera(-REACH, REACH, REACH, -REACH, 1, 30);
  camera.position.y = 10;
  camera.rotation.x = -Math.PI / 2;
  const floor = new THREE.Mesh<THREE.BufferGeometry, THREE.Material>(
    new THREE.PlaneGeometry(8, 8).rotateX(-Math.PI / 2),
    new THREE.MeshLambertMaterial(),
  );
  floor.receiveShadow = true;
  const block = caster(new THREE.Mesh(slab(), new THREE.MeshBasicMaterial()));
  const light = slanted(new THREE.DirectionalLight(0xffffff, 2));
  light.userData.angularDiameter = 10;
  return { scene: new THREE.Scene().add(floor, block, light), camera, floor, block, light };
}

let sharedRenderer: THREE.WebGLRenderer | undefined;

export function createApp(renderer = (sharedRenderer ??= createRenderer())) {
  const parts = createScene();
  const draw = (on = renderer) => {
    on.render(parts.scene, parts.camera);
    return readPixels(on);
  };
  return { ...parts, renderer, draw, look: () => shadowsIn(draw()) };
}

export type App = ReturnType<typeof createApp> & { shadows: ReturnType<typeof enableShadows> };

/** Runs `run` with the library on. three's own shadows are off, so any shadow is the library's. */
export async function withShadows<T>(run: (app: App) => T, renderer?: THREE.WebGLRenderer) {
  const app = createApp(renderer);
  const shadows = enableShadows(app.renderer, { mapSize: 128 });
  try {
    const result = await run({ ...app, shadows });
    const error = app.renderer.getContext().getError();
    if (error) throw new Error(`WebGL error ${error}`);
    return result;
  } finally {
    shadows.dispose();
  }
}

export function messageOf(run: () => unknown) {
  try {
    run();
    return 'no error';
  } catch (error) {
    return (error as Error).message;
  }
}
