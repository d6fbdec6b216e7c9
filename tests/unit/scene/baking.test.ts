import { describe, expect, test } from 'vitest';
import { atlasPixels, chartOutlines } from '../../../src/panels/baking/atlas-picture.ts';
import { bakeFingerprint, bakeStatus } from '../../../src/scene/bake-fingerprint.ts';
import { removeLightmaps } from '../../../src/scene/edits/lightmaps.ts';
import { updateEnvironment } from '../../../src/scene/edits/environment.ts';
import {
  updateLight,
  updateMaterial,
  updateObject,
  updateScene,
  updateSection,
  type Edit,
} from '../../../src/scene/edits/update.ts';
import { createScene } from '../../../src/scene/schema.ts';
import { bakeLighting, type Baker } from '../../../src/state/baking.ts';
import { SceneStore } from '../../../src/state/store.ts';
import { currentLightmaps } from '../../../src/storage/current-lightmaps.ts';
import { locateStored } from '../../../src/storage/locate.ts';
import { openFile } from '../../../src/storage/open-file.ts';
import { packScene, writeJson } from '../../../src/storage/save-scene.ts';
import { TINY_LIGHTMAPS } from '../../support/lightmaps.ts';

const SCENE = createScene({
  objects: [
    { id: 'group', geometry: { type: 'group' } },
    { id: 'box', parent: 'group', geometry: { type: 'box' } },
    { id: 'hidden', visible: false },
    { id: 'turning', geometry: { type: 'group' }, motions: [{ type: 'spin' }] },
    { id: 'rider', parent: 'turning' },
    { id: 'ground' },
  ],
  lights: [{ id: 'lamp' }, { id: 'torch', parent: 'turning' }],
  environment: {},
});
const moveBox = updateObject('box', { position: [1, 0, 0] });

describe('a bake', () => {
  test.each<[string, Edit]>([
    ['a move', moveBox],
    ['a turn of the group', updateObject('group', { rotation: [0, 1, 0] })],
    ['hiding the group', updateObject('group', { visible: false })],
    ['stopping what moved', updateObject('turning', { motions: [] })],
    ['a colour', updateMaterial('box', { color: '#ff0000' })],
    ['a part', updateObject('box', { parts: { lid: { opacity: 0.5 } } })],
    ['a shadow switch', updateObject('box', { castShadow: false })],
    ['a light', updateLight('lamp', { radius: 1 })],
    ['the sky', updateEnvironment({ rotation: 10 })],
    ['bounces', updateSection('shadows', { bounces: 1 })],
    ['the density', updateSection('shadows', { texelDensity: 8 })],
  ])('is outdated by %s', (_, edit) => {
    expect(bakeFingerprint(edit(SCENE))).not.toBe(bakeFingerprint(SCENE));
  });

  test.each<[string, Edit]>([
    ['a name', updateObject('box', { name: 'Crate' })],
    ['the order', updateScene({ objects: SCENE.objects.toReversed() })],
    ['the camera', updateSection('camera', { fov: 20 })],
    ['exposure', updateScene({ exposure: 2 })],
    ['ambient light', updateSection('ambient', { intensity: 1 })],
    ['the sky behind', updateEnvironment({ background: true })],
    ['what is hidden', updateObject('hidden', { position: [1, 0, 0] })],
    ['what moves', updateObject('rider', { position: [1, 0, 0] })],
    ['a moving light', updateLight('torch', { intensity: 3 })],
    ['the maps', updateSection('shadows', { algorithm: 'hard', mapSize: 64 })],
  ])('outlasts a change of %s', (_, edit) => {
    expect(bakeFingerprint(edit(SCENE))).toBe(bakeFingerprint(SCENE));
  });
});

/** Bakes with a baker that shows a preview, lets the user do something, and shows another. */
async function bakeWhile(meanwhile: (store: SceneStore) => void, store = new SceneStore(SCENE)) {
  const previewed: boolean[] = [];
  const baker: Baker = async (_document, _assets, { onPreview }) => {
    for (const step of [() => onPreview(TINY_LIGHTMAPS), () => meanwhile(store), () => onPreview(TINY_LIGHTMAPS)]) {
      step();
      previewed.push(store.getState().bakePreview !== undefined);
    }
    return TINY_LIGHTMAPS;
  };
  await bakeLighting(store, baker);
  expect(store.getState()).toMatchObject({ baking: undefined, bakePreview: undefined, gpuJobs: 0 });
  return { store, previewed, ...store.getState() };
}

describe('baking in the editor', () => {
  test('is one undo step, is saved with the scene, and can be removed', async () => {
    const { store, document, previewed } = await bakeWhile(({ moveCamera }) => moveCamera(SCENE.camera));
    expect(previewed).toEqual([true, true, true]);
    expect(document.shadows.algorithm).toBe('baked');
    const opened = await openFile(await writeJson(packScene(document, store.assets)), locateStored([]));
    expect(currentLightmaps(opened.document, opened.assets)).toEqual(TINY_LIGHTMAPS);
    expect(removeLightmaps(document)).toEqual(SCENE);
    store.undo();
    expect(store.getState().document).toBe(SCENE);
  });

  test('keeps an edit made meanwhile, and the bake for when that edit is taken back', async () => {
    const { store, document, previewed } = await bakeWhile(({ edit }) => edit(moveBox));
    expect(previewed).toEqual([true, false, false]);
    expect(bakeStatus(document)).toBe('outdated');
    expect(currentLightmaps(document, store.assets)).toBeUndefined();
    expect(bakeStatus(updateObject('box', { position: [0, 0, 0] })(document))).toBe('current');
  });

  test.each<[string, (store: SceneStore) => void]>([
    ['Cancel', (store) => store.getState().baking!.cancel()],
    ['opening a scene', (store) => store.open(createScene())],
    ['undoing back to another scene', (store) => store.undo()],
  ])('is dropped by %s', async (_, meanwhile) => {
    const store = new SceneStore(createScene());
    store.open(SCENE);
    expect(await bakeWhile(meanwhile, store)).toMatchObject({ notices: [], previewed: [true, false, false] });
    expect(bakeStatus(store.getState().document)).toBe('missing');
  });

  test('reports a refusal and changes nothing', async () => {
    const { document, notices } = await bakeWhile(() => {
      throw new Error('nothing is still');
    });
    expect(document).toBe(SCENE);
    expect(notices).toMatchObject([{ level: 'error', text: 'The lighting could not be baked: nothing is still' }]);
  });
});

describe('the picture of an atlas', () => {
  test('has v = 1 on top, in sRGB', () => {
    expect([...atlasPixels(TINY_LIGHTMAPS, 'both', 1)]).toEqual([0, 188, 255, 255, 255, 0, 0, 255]);
    expect([...atlasPixels(TINY_LIGHTMAPS, 'direct', 0.5)]).toEqual([0, 0, 0, 255, 188, 0, 0, 255]);
  });

  test('outlines a quad without its diagonal', () => {
    const corners = [0, 1, 3, 0, 3, 2].flatMap((corner) => [corner & 1, corner >> 1, corner & 1, corner >> 1]);
    const path = chartOutlines({ width: 4, height: 2, uvs: new Map([['quad', Float32Array.from(corners)]]) });
    expect(path.split('M').toSorted()).toEqual(['', '0 0L0 2', '0 0L4 0', '0 2L4 2', '4 0L4 2']);
  });
});
