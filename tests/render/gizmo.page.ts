import { updateLight, updateObject } from '../../src/scene/edits/update.ts';
import { createScene } from '../../src/scene/schema.ts';
import { motionSchema } from '../../src/scene/schema/motion.ts';
import { goToKey } from '../../src/state/keys.ts';
import { store } from './viewport.page.tsx';

/** Two upright cards. The left one's upper half is cut out. */
const CARDS = `mtllib a.mtl
v -1 0 0\nv 0 0 0\nv 0 2 0\nv -1 2 0\nv 1 0 0\nv 1 2 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1
usemtl leaf\nf 1/1 2/2 3/3 4/4\nusemtl bark\nf 2/1 5/2 6/3 3/4`;

/** A box at (2, 0.5, 0) by way of a turned and scaled group, a ball, the cards and a spot light. */
export async function showStage(projection: 'perspective' | 'orthographic') {
  const canvas = new OffscreenCanvas(8, 8);
  canvas.getContext('2d')!.fillRect(0, 4, 8, 4);
  const files: Record<string, Blob> = {
    'a.mtl': new Blob(['newmtl leaf\nmap_Kd a.png\nmap_d a.png\nnewmtl bark\nKd 1 0 0']),
    'a.png': await canvas.convertToBlob(),
  };
  const companions = { paths: Object.keys(files), open: async (path: string) => files[path] };
  const src = await store.assets.addModel({ name: 'a.obj', blob: new Blob([CARDS]), companions });
  store.setTool('move');
  store.setSnapping(false);
  store.reset(
    createScene({
      camera: { position: [3, 6, 10], target: [0, 1, 0], projection },
      objects: [
        { id: 'ground', geometry: { type: 'plane', size: [8, 8] } },
        { id: 'group', geometry: { type: 'group' }, rotation: [0, 90, 0], scale: [2, 2, 2] },
        { id: 'box', parent: 'group', geometry: { type: 'box', size: [0.5, 0.5, 0.5] }, position: [0, 0.25, 1] },
        { id: 'ball', geometry: { type: 'sphere' }, position: [-2, 1.5, 2] },
        { id: 'cards', geometry: { type: 'model', src }, position: [0, 0, -2] },
        { id: 'ghost', geometry: { type: 'box' }, position: [0, 0.5, 2], visible: false },
      ],
      lights: [{ id: 'key', type: 'spot', position: [-2, 4, 0], target: [0, 0, 0], radius: 0.5, outerAngle: 30 }],
      shadows: { algorithm: 'hard', mapSize: 256 },
    }),
  );
}

export const pickAt = (x: number, y: number) => store.getState().picker!(x, y);
export const landingAt = (x: number, y: number) => store.getState().sight!.landingAt(x, y);
export function selectBallKey() {
  store.edit(updateObject('ball', { motions: [motionSchema.parse({ type: 'keyframes', keys: [{}, { time: 2 }] })] }));
  goToKey(store, { id: 'ball', motion: 0, index: 1 });
}
/** Upright and facing +Z, so that its width runs along X. */
export const makeArea = () =>
  store.edit(updateLight('key', { type: 'area', position: [0, 2, 0], target: [0, 2, 1], size: [4, 3] }));

export const select = store.select;
export function state() {
  const { document, selection, past, future } = store.getState();
  return { document, selection, steps: past.length + future.length };
}
