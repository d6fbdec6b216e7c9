import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { updateLight, updateMaterial, updateObject, updateScene, updateSection } from '../../src/scene/edits/update.ts';
import { createScene } from '../../src/scene/schema.ts';
import { SceneContext } from '../../src/state/context.ts';
import { SceneStore, type ViewSettings } from '../../src/state/store.ts';
import { Viewport } from '../../src/viewport/Viewport.tsx';

const PYRAMID = 'v -1 0 -1\nv 1 0 -1\nv 1 0 1\nv -1 0 1\nv 0 2 0\nf 2 1 5\nf 3 2 5\nf 4 3 5\nf 1 4 5\n';
const RESOURCES = ['Buffer', 'Texture', 'Program', 'VertexArray', 'Framebuffer', 'Renderbuffer'] as const;
const LIFETIMES = RESOURCES.flatMap((kind) => [`create${kind}`, `delete${kind}`] as const);
const COUNTED = ['drawElements', 'getSyncParameter', 'linkProgram', 'texStorage2D', ...LIFETIMES] as const;

export const store = new SceneStore(createScene());
const calls = Object.fromEntries(COUNTED.map((name) => [name, 0]));
const frameTimes: number[] = [];
let modelsMade = 0;
const nextFrame = () => new Promise(requestAnimationFrame);

/** Shows the viewport alone, and starts to count WebGL calls and frames. */
export function mount() {
  for (const name of COUNTED) {
    const original = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (this: unknown, ...args: unknown[]) {
      calls[name]++;
      return Reflect.apply(original, this, args);
    };
  }
  // The clock is ticked as each frame starts.
  const { clock } = store;
  const tick = clock.tick.bind(clock);
  clock.tick = (now, duration) => (frameTimes.push(now), tick(now, duration));
  const parent = document.body.appendChild(document.createElement('div'));
  parent.style.cssText = 'position: fixed; inset: 0';
  createRoot(parent).render(
    <StrictMode>
      <SceneContext value={store}>
        <Viewport />
      </SceneContext>
    </StrictMode>,
  );
}

/** A red pyramid on a plane, under one light, with every length multiplied by `unit`. */
export async function showScene(unit = 1, light = {}) {
  const src = await store.assets.addModel({ name: 'a.obj', blob: new Blob([PYRAMID]) });
  const scaled = (x: number, y: number, z: number) => [x * unit, y * unit, z * unit] as const;
  const scale = scaled(1, 1, 1);
  const pyramid = { id: 'pyramid', position: scaled(2, 0, 0), scale, material: { color: '#ff0000' } };
  store.reset(
    createScene({
      camera: { position: scaled(0, 6, 14), target: scaled(0, 1, 0) },
      objects: [{ scale }, { ...pyramid, geometry: { type: 'model', src } }],
      lights: [{ id: 'key', type: 'spot', position: scaled(-2, 4, 1), ...light }],
      shadows: { mapSize: 256 },
    }),
  );
}

/** Waits until some beats have passed with no frame drawn or held back. It never ends if the viewport never rests. */
export async function settle() {
  for (let quiet = 0; quiet < 6 || frameTimes.length === 0; quiet++) {
    const before = calls.drawElements + calls.getSyncParameter;
    await nextFrame();
    if (calls.drawElements + calls.getSyncParameter !== before) quiet = 0;
  }
  const { document, stats, past } = store.getState();
  const live = Object.fromEntries(RESOURCES.map((kind) => [kind, calls[`create${kind}`] - calls[`delete${kind}`]]));
  return { document, stats, steps: past.length, calls, live, frameTimes };
}

/** Moves every continuous setting, as its slider would, one step to a frame. */
export async function dragSliders(steps: number) {
  for (let step = 1; step <= steps; step++) {
    const t = step / steps;
    const light = { intensity: 2 * t, range: 40 * t, radius: 1 - t, angularDiameter: 9 - 9 * t, outerAngle: 80 * t };
    store.edit(updateLight('key', { ...light, target: [t, 0, 0], color: `#ffff${10 + step}` }));
    store.edit(updateMaterial('pyramid', { specular: 1 - t, shininess: 99 * t, diffuse: t, ambient: t }));
    store.edit(updateObject('pyramid', { rotation: [0, 90 * t, 0], scale: [1, 1 + t, 1] }));
    store.edit(updateSection('shadows', { bias: t, filterRadius: 9 * t, samples: step, filterSamples: 3 * step }));
    store.edit(updateSection('ambient', { intensity: t }));
    await nextFrame();
  }
}

/** A pyramid with a cut-out texture of its own, on a glass floor. */
async function texturedModel(number: number) {
  const canvas = new OffscreenCanvas(8, 8);
  Object.assign(canvas.getContext('2d')!, { fillStyle: `rgb(${number} 255 0)` }).fillRect(0, 0, 8, 5);
  const files: Record<string, Blob> = {
    'a.mtl': new Blob(['newmtl leaf\nmap_Kd a.png\nmap_d a.png\nbump a.png\nnewmtl glass\nd 0.5']),
    'a.png': await canvas.convertToBlob(),
  };
  const blob = new Blob([`mtllib a.mtl\nusemtl leaf\n${PYRAMID}usemtl glass\nf 1 2 3\n`]);
  const companions = { paths: Object.keys(files), open: async (path: string) => files[path] };
  const src = await store.assets.addModel({ name: 'a.obj', blob, companions });
  return { id: `model-${number}`, geometry: { type: 'model', src } } as const;
}

/** Shows new textured models in place of the last ones, a batch at a time, and waits until each batch is drawn. */
export async function showTexturedModels(batches: number, batchSize: number) {
  for (let batch = 0; batch < batches; batch++) {
    const models = await Promise.all(Array.from({ length: batchSize }, () => texturedModel(modelsMade++)));
    const uploads = calls.texStorage2D + batchSize;
    store.edit(updateScene({ objects: createScene({ objects: [{}, ...models] }).objects }));
    while (calls.texStorage2D < uploads) await nextFrame();
  }
}

/** Takes the context away, as a driver's reset does, and gives it back. */
export async function loseContext() {
  const canvas = document.querySelector('canvas')!;
  const extension = canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!;
  const next = (event: string) => new Promise((resolve) => canvas.addEventListener(event, resolve, { once: true }));
  extension.loseContext();
  await next('webglcontextlost');
  await nextFrame();
  extension.restoreContext();
  await next('webglcontextrestored');
}

export const framesSoFar = () => frameTimes.length;
export const select = store.select;
export const frameModel = store.requestFraming;
export const setView = (changes: Partial<ViewSettings>) => store.setView(changes);
export const setCamera = (changes: object) => store.edit(updateSection('camera', changes));
export const converge = () => store.edit(updateSection('shadows', { algorithm: 'progressive', mapSize: 32 }));
export const removeObjects = () => store.edit(updateScene({ objects: [] }));
export const reopen = () => store.reset(createScene(JSON.parse(JSON.stringify(store.getState().document))));
