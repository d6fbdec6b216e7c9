import { RenderTarget, WebGPURenderer } from 'three/webgpu';
import { enableShadows } from '../../../materials/webgpu/index.ts';
import type { Size } from '../../../src/cli/arguments.ts';
import { isFilter } from '../contenders.ts';
import type { Entrant, FrameCost, Frames } from '../frames/frames.page.ts';
import type { BenchScene, Motion } from '../scenes/bench-scene.ts';
import { createBusy } from '../scenes/busy.ts';
import { createStudio, type Studio } from '../scenes/studio.ts';

const renderer = new WebGPURenderer();
// A canvas cannot be waited for, and its output pass would add the same time to every contender.
const target = new RenderTarget();
let stage: BenchScene;

/** Reading pixels is what waits for the GPU. */
const read = (width = 1, height = 1) => renderer.readRenderTargetPixelsAsync(target, 0, 0, width, height);

/** three draws its shadow maps once for each animation frame, however often it renders. */
const nextFrame = () => new Promise(requestAnimationFrame);

async function draw() {
  await nextFrame();
  renderer.render(stage.scene, stage.camera);
  return (await read(target.width, target.height)) as Uint8Array;
}

const frames = {
  async load({ contender, scene }: Entrant) {
    await renderer.init();
    if (!('isWebGPUBackend' in renderer.backend)) throw new Error('this browser has no WebGPU');
    stage = scene === 'busy' ? createBusy() : await createStudio(scene as Studio);
    renderer.setRenderTarget(target);
    renderer.shadowMap.enabled = true;
    if (isFilter(contender)) enableShadows(renderer, { mapSize: stage.mapSize, algorithm: contender });
  },

  async shadowedFraction() {
    target.setSize(128, 80);
    const drawCasting = (casts: boolean) => (stage.casters.traverse((object) => (object.castShadow = casts)), draw());
    const [lit, shadowed] = [await drawCasting(false), await drawCasting(true)];
    return shadowed.filter((value, i) => value < 0.97 * lit[i]).length / (0.75 * lit.length);
  },

  async resize({ width, height }: Size) {
    target.setSize(width, height);
    stage.camera.aspect = width / height;
    stage.camera.updateProjectionMatrix();
    await draw();
  },

  async timeFrame(motion: Motion): Promise<FrameCost> {
    await nextFrame();
    stage.motions[motion]?.();
    renderer.info.reset();
    const start = performance.now();
    renderer.render(stage.scene, stage.camera);
    const scriptMs = performance.now() - start;
    const { drawCalls } = renderer.info.render;
    await read();
    return { frameMs: performance.now() - start, scriptMs, drawCalls };
  },

  async picture() {
    await nextFrame();
    renderer.setSize(target.width, target.height);
    renderer.setRenderTarget(null);
    renderer.render(stage.scene, stage.camera);
    return renderer.domElement.toDataURL().split(',')[1];
  },
} satisfies Record<keyof Frames, unknown>;

Object.assign(window, { bench: frames });
