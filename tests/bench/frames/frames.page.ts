import { PerspectiveCamera, WebGLRenderer } from 'three';
import { enableShadows, type ShadowAlgorithm } from '../../../materials/index.ts';
import { createScene, type BenchScene, type SceneName } from './scenes.ts';

export type Contender = 'three PCF' | 'drei' | ShadowAlgorithm;
export type Motion = 'light moving' | 'camera only';

const renderer = new WebGLRenderer({ antialias: false });
const gl = renderer.getContext();
const camera = new PerspectiveCamera(40, 1.6, 0.5, 100);
let stage: BenchScene;
let bearing = 0.3;

/** Reading pixels is what waits for the GPU: `finish()` need not. */
function draw(width = 1, height = 1) {
  camera.position.set(6.5 * Math.sin(bearing), 5.5, 6.5 * Math.cos(bearing));
  camera.lookAt(0, 0.6, 0);
  renderer.render(stage.scene, camera);
  const pixels = new Uint8Array(4 * width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

const frames = {
  async load(contender: Contender, scene: SceneName, lightCount: number) {
    stage = await createScene(scene, lightCount);
    renderer.shadowMap.enabled = true;
    if (contender === 'drei') await (await import('./drei.ts')).mountSoftShadows(renderer, stage.scene, camera);
    else if (contender !== 'three PCF') enableShadows(renderer, { algorithm: contender, mapSize: 1024 });
    camera.aspect = 1.6;
    camera.updateProjectionMatrix();
  },

  /** The share of the picture that darkens when the casters cast. These frames also compile every shader. */
  shadowedShare() {
    renderer.setSize(160, 100);
    const [lit, shadowed] = [false, true].map((casts) => {
      stage.casters.traverse((object) => (object.castShadow = casts));
      return draw(160, 100);
    });
    return shadowed.filter((value, i) => value < 0.97 * lit[i]).length / (0.75 * lit.length);
  },

  /** The first frame at a size pays for its buffers, so it is drawn here. */
  resize([width, height]: number[]) {
    renderer.setSize(width, height);
    draw();
  },

  timeFrame(motion: Motion) {
    if (motion === 'light moving') stage.rig.rotateY(0.02);
    else bearing += 0.02;
    const start = performance.now();
    draw();
    return performance.now() - start;
  },

  picture() {
    draw();
    return renderer.domElement.toDataURL().split(',')[1];
  },
};

export type Frames = typeof frames;
Object.assign(window, { bench: frames });
