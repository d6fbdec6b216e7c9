import { MathUtils, WebGLRenderer, type SpotLight } from 'three';
import type { Size } from '../../../src/cli/arguments.ts';
import { bakeScene } from '../../../src/headless/bake.ts';
import { StillRenderer } from '../../../src/headless/still-renderer.tsx';
import type { Lightmaps } from '../../../src/model/lightmaps.ts';
import { openFile } from '../../../src/storage/open-file.ts';
import { storeLightmaps } from '../../../src/storage/store-lightmaps.ts';
import type { BenchScene } from '../scenes/bench-scene.ts';
import { createStudio } from '../scenes/studio.ts';

const MATERIALS = {
  matte: { color: '#d8d4cc' },
  glossy: { color: '#d8d4cc', specular: 0.3 },
  physical: { type: 'physical', color: '#d8d4cc', metalness: 0, roughness: 0.8 },
};

/** three's PCF, or the bake on one of the editor's materials. */
export type Drawing = 'three' | keyof typeof MATERIALS;

const drawings = new Map<Drawing, { renderer: WebGLRenderer; draw(): void }>();
const pixel = new Uint8Array(4);

function onWarning(warning: string) {
  throw new Error(warning);
}

const locate = async (name: string) => ({ name, blob: await (await fetch(`/models/${name}`)).blob() });

/** The same scene as a file of the editor's. */
function open({ camera, lights }: BenchScene, material: object) {
  const scene = {
    format: 'shadowlab-scene',
    version: 1,
    camera: { position: camera.position.toArray(), target: [0, 0.6, 0], fov: camera.fov },
    objects: [
      { geometry: { type: 'plane', size: [60, 60] }, castShadow: false, material },
      { geometry: { type: 'model', src: 'sample.obj' }, material },
    ],
    lights: (lights as SpotLight[]).map(({ position, angle, penumbra, userData }) => ({
      type: 'spot',
      position: position.toArray(),
      target: [0, 0, 0],
      intensity: 1 / lights.length,
      range: 100,
      radius: userData.radius,
      innerAngle: MathUtils.radToDeg(angle * (1 - penumbra)),
      outerAngle: MathUtils.radToDeg(angle),
    })),
    // Noise in a lightmap costs a frame nothing.
    shadows: { passes: 1 },
  };
  return openFile({ name: 'scene.json', blob: new Blob([JSON.stringify(scene)]) }, locate);
}

const baked = {
  async load(lightCount: number, { width, height }: Size) {
    const studio = await createStudio('spot', lightCount);
    // The editor's canvas has anti-aliasing.
    const renderer = new WebGLRenderer({ antialias: true });
    renderer.shadowMap.enabled = true;
    renderer.setSize(width, height);
    drawings.set('three', { renderer, draw: () => renderer.render(studio.scene, studio.camera) });

    let lightmaps: Lightmaps | undefined;
    for (const [name, material] of Object.entries(MATERIALS)) {
      const { document, assets } = await open(studio, material);
      lightmaps ??= await bakeScene(document, assets, { onWarning });
      const edit = await storeLightmaps(document, lightmaps, assets);
      const still = { width, height, view: 'lit', time: 0, onWarning } as const;
      const stage = await new StillRenderer().mount(edit(document), assets, still);
      if (!stage.mounted.bake) throw new Error(`the ${name} scene has no bake`);
      drawings.set(name as Drawing, { renderer: stage.renderer, draw: () => stage.rasterise({ view: 'lit' }) });
    }
  },

  /** Reading a pixel is what waits for the GPU. */
  timeFrame(drawing: Drawing) {
    const { renderer, draw } = drawings.get(drawing)!;
    const gl = renderer.getContext();
    const start = performance.now();
    draw();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    return performance.now() - start;
  },

  picture(drawing: Drawing) {
    baked.timeFrame(drawing);
    return drawings.get(drawing)!.renderer.domElement.toDataURL().split(',')[1];
  },
};

export type Baked = typeof baked;
Object.assign(window, { bench: baked });
