import { WebGLRenderer, WebGLRenderTarget } from 'three';
import { RectAreaLightTexturesLib } from 'three/addons/lights/RectAreaLightTexturesLib.js';
import { RectAreaLightUniformsLib } from 'three/addons/lights/RectAreaLightUniformsLib.js';
import * as THREE from 'three/webgpu';
import { enableShadows as enableOnWebGL, type ShadowAlgorithm, type Shadows } from '../../materials/index.ts';
import { slanted } from '../library/app.ts';
import { SIZE, storedRows, withShadows, type Backend } from './app.ts';

RectAreaLightUniformsLib.init();
THREE.RectAreaLightNode.setLTC(RectAreaLightTexturesLib.init());

const OPTIONS = { mapSize: 64, environment: true };

/** Every type of light, each from a side of its own and in a colour of its own, over a ball and a floor. */
function createEveryLight(isUpsideDown: boolean) {
  const shapes = [new THREE.SphereGeometry(0.9, 12, 8), new THREE.PlaneGeometry(12, 12).rotateX(-Math.PI / 2)];
  const meshes = shapes.map((shape) => Object.assign(new THREE.Mesh(shape), { receiveShadow: true }));
  meshes[0].translateY(1.6).castShadow = true;
  const area = slanted(new THREE.RectAreaLight('yellow', 14, 6, 4), 0, -18);
  area.lookAt(0, 0, 0);
  const lights = [
    area,
    slanted(new THREE.PointLight('blue', 2), 2, 22),
    slanted(new THREE.SpotLight('lime', 1.3, 0, 0.4), 24, 3),
    slanted(new THREE.DirectionalLight('red', 1.3)),
  ];
  for (const light of lights) light.userData = { radius: 3, angularDiameter: 14 };
  const sky = new THREE.DataTexture(new Uint8Array(4 * 64 * 32).fill(40), 64, 32);
  const scene = new THREE.Scene().add(...meshes, ...lights);
  scene.environment = Object.assign(sky, { mapping: THREE.EquirectangularReflectionMapping, needsUpdate: true });
  const camera = new THREE.PerspectiveCamera(isUpsideDown ? -40 : 40, isUpsideDown ? -1 : 1, 1, 50);
  if (isUpsideDown) for (const shape of shapes) shape.index!.array.reverse();
  camera.position.set(1, 10, 4);
  camera.lookAt(0, 0, 0);
  return { scene, camera, meshes };
}

type Stage = ReturnType<typeof createEveryLight>;

/** Each filter on a shadow catcher, which compiles fastest, and then the first one on a lit material. */
async function drawAll(stage: Stage, shadows: Shadows, algorithms: ShadowAlgorithm[], draw: () => Promise<Uint8Array>) {
  const pictures: Record<string, number[]> = {};
  const catcher = new THREE.ShadowMaterial({ transparent: false, blending: THREE.NoBlending });
  for (const mesh of stage.meshes) mesh.material = catcher;
  for (const algorithm of algorithms) {
    shadows.set({ algorithm });
    shadows.converge(stage.scene, stage.camera, 6);
    pictures[algorithm] = Array.from(await draw());
  }
  shadows.set({ algorithm: algorithms[0] });
  // Blurring it for a lit material takes seconds in software.
  stage.scene.environment = null;
  const matte = new THREE.MeshStandardMaterial();
  for (const mesh of stage.meshes) mesh.material = matte;
  pictures.lit = Array.from(await draw());
  return pictures;
}

export function drawOnWebGL(algorithms: ShadowAlgorithm[]) {
  const stage = createEveryLight(false);
  const renderer = new WebGLRenderer();
  const target = new WebGLRenderTarget(SIZE, SIZE);
  renderer.setRenderTarget(target);
  return drawAll(stage, enableOnWebGL(renderer, OPTIONS), algorithms, async () => {
    const pixels = new Uint8Array(4 * SIZE * SIZE);
    renderer.render(stage.scene, stage.camera);
    renderer.readRenderTargetPixels(target, 0, 0, SIZE, SIZE, pixels);
    return pixels;
  });
}

export function drawOn(backend: Backend, algorithms: ShadowAlgorithm[]) {
  // The filters' grain follows a pixel's row, which WebGPU counts from the top. Upside down, it has WebGL's grain.
  const stage = createEveryLight(backend === 'webgpu');
  return withShadows(
    backend,
    ({ shadows, renderer }) =>
      drawAll(stage, shadows, algorithms, () => storedRows(renderer, () => renderer.render(stage.scene, stage.camera))),
    OPTIONS,
  );
}
