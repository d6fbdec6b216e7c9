import { Box3, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import type { Vector } from '../../../src/math/vector.ts';
import { createCamera } from '../../../src/render/camera.ts';
import { duplicateBeside, excerpt, pasteItems } from '../../../src/scene/edits/copies.ts';
import { removeItems } from '../../../src/scene/edits/items.ts';
import { addModel, sampleScene } from '../../../src/scene/edits/stage.ts';
import { setUpAxis } from '../../../src/scene/edits/up-axis.ts';
import { createScene, type SceneDocument } from '../../../src/scene/schema.ts';
import { worldBounds } from '../../../src/scene/space/extent.ts';
import { posedAt } from '../../../src/scene/time/posed-document.ts';
import { UNIT_BOX } from './arbitraries.ts';

const boundsOf = () => UNIT_BOX;
const near = (values: readonly number[]) => values.map((value) => expect.closeTo(value, 6));
const boxOf = (scene: SceneDocument, id = scene.objects.at(-1)!.id) =>
  new Box3().setFromArray(worldBounds(scene, [id], boundsOf)!.flat());
const middleOf = (scene: SceneDocument, id?: string) => boxOf(scene, id).getCenter(new Vector3());

function isSeen(scene: SceneDocument, id?: string) {
  const { x, y, z } = middleOf(scene, id).applyMatrix4(createCamera(scene.camera, 1).matrixWorldInverse);
  return Math.max(Math.abs(x), Math.abs(y)) < -z * Math.tan((scene.camera.fov * Math.PI) / 360);
}

/** Whether the last object is clear of all the others. It may rest on one. */
function isClear(scene: SceneDocument) {
  const box = boxOf(scene);
  box.expandByVector(box.getSize(new Vector3()).multiplyScalar(-0.01));
  return !scene.objects.slice(0, -1).some(({ id }) => boxOf(scene, id).intersectsBox(box));
}

describe.each([1, 1000])('a room of boxes in a unit of %d', (unit) => {
  const at = (x: number, y: number, z: number): Vector => [x * unit, y * unit, z * unit];
  const box = (id: string, size: Vector, position: Vector) => ({
    id,
    geometry: { type: 'box', size } as const,
    position,
  });
  const room = createScene({
    camera: { position: at(0, 2.5, 5), target: at(0, 0.6, 0) },
    objects: [
      box('floor', at(8, 0.2, 8), at(0, -0.1, 0)),
      box('wall', at(8, 3, 0.2), at(0, 1.5, -2)),
      box('table', at(1, 0.8, 1), at(0, 0.4, 0)),
      box('cup', at(0.3, 0.3, 0.3), at(0.3, 0.95, 0)),
      box('chair', at(0.5, 0.9, 0.5), at(-1.2, 0.45, 0)),
    ],
  });
  const add = (where: Parameters<typeof addModel>[3]) => addModel('a.obj', boundsOf, undefined, where)(room);
  const sizeOf = (scene: SceneDocument) => Math.max(...boxOf(scene).getSize(new Vector3())) / unit;
  const baseOf = (scene: SceneDocument) => [...middleOf(scene).setY(boxOf(scene).min.y).divideScalar(unit)];

  test('a model stands where it landed, as large as the furniture on the floor and as the cup on the table', () => {
    const [low, high] = [at(1.5, 0, 1), at(-0.2, 0.8, 0.1)].map((point) => add({ landing: { point } }));
    expect([...baseOf(low), sizeOf(low)]).toEqual(near([1.5, 0, 1, 0.9]));
    expect(baseOf(high)).toEqual(near([-0.2, 0.8, 0.1]));
    expect(sizeOf(high)).toBeLessThan(0.45);
    expect(baseOf(setUpAxis(high.objects.at(-1)!.id, 'z', UNIT_BOX)(high))).toEqual(near(baseOf(high)));
    expect(isClear(add({ landing: { point: at(2, 0, -1.9), outwards: [0, 0, 1] } }))).toBe(true);
  });

  test('without a landing it gets a free spot on the floor, in view', () => {
    const scene = add({ aspect: 1 });
    expect([baseOf(scene)[1], sizeOf(scene)]).toEqual(near([0, 0.9]));
    expect([isClear(scene), isSeen(scene)]).toEqual([true, true]);
  });

  test('each further duplicate or paste is level with its original, clear of everything and in view', () => {
    const paste = pasteItems(excerpt(room, ['chair'], boundsOf), boundsOf, { aspect: 1, isHome: true });
    let scene = room;
    for (const copy of [duplicateBeside(['chair'], boundsOf, 1), paste, paste]) {
      scene = copy(scene);
      expect([isClear(scene), isSeen(scene), baseOf(scene)[1]]).toEqual([true, true, expect.closeTo(0)]);
    }
    expect(baseOf(paste(removeItems(['chair'])(room))), 'after a cut').toEqual(near([-1.2, 0, 0]));
  });

  test('the copy of a sofa that has no room beside it does not go behind the wall', () => {
    const sides = [-3, 3].map((x) => box(`side ${x}`, at(0.2, 3, 8), at(x, 1.5, 0)));
    const { objects } = createScene({ objects: [...sides, box('sofa', at(3, 0.8, 0.7), at(0, 0.4, -1.5))] });
    const scene = duplicateBeside(['sofa'], boundsOf, 1)({ ...room, objects: [...room.objects, ...objects] });
    expect([isClear(scene), isSeen(scene), baseOf(scene)[2] > -2]).toEqual([true, true, true]);
  });
});

test('the first model takes the middle of the first screen, wherever it is dropped', () => {
  const add = (where = {}) => addModel('a.obj', boundsOf, undefined, where)(sampleScene());
  expect(add({ aspect: 2, landing: { point: [4, 0, 4] } })).toEqual(add());
});

describe('copies', () => {
  const scene = createScene({
    objects: [
      { id: 'rig', geometry: { type: 'group' }, position: [90, 0, 0], rotation: [0, 90, 0], scale: [2, 2, 2] },
      { id: 'bob', parent: 'rig', geometry: { type: 'sphere' }, motions: [{ type: 'swing', pivot: [0, 2, 0] }] },
    ],
    lights: [{ id: 'lamp', parent: 'rig' }],
  });

  test('swing in step beside their originals, in their group or out of it', () => {
    const paste = pasteItems(excerpt(scene, ['bob'], boundsOf), boundsOf, { aspect: 1 });
    for (const copied of [duplicateBeside(['bob'], boundsOf, 1)(scene), paste(scene)]) {
      const [first, later] = [0, 1].map((time) => {
        const { document } = posedAt(copied, time, boundsOf);
        return middleOf(document).sub(middleOf(document, 'bob'));
      });
      expect(first.length()).toBeGreaterThan(2);
      expect([...later]).toEqual(near([...first]));
    }
  });

  test('come into view in another scene, and not inside what stands there', () => {
    const crate = createScene({ objects: [{ id: 'crate', geometry: { type: 'box' }, position: [0, 0.5, 0] }] });
    for (const source of [excerpt(scene, ['bob'], boundsOf), excerpt(crate, ['crate'], boundsOf)]) {
      const other = createScene({ objects: [{}, { geometry: { type: 'box', size: [2, 2, 2] }, position: [0, 1, 0] }] });
      const pasted = pasteItems(source, boundsOf, { aspect: 1 })(other);
      expect([isClear(pasted), isSeen(pasted)]).toEqual([true, true]);
    }
  });

  test('of a light each have a place of their own, up to the tenth', () => {
    const paste = pasteItems(excerpt(scene, ['lamp'], boundsOf), boundsOf, { aspect: 1 });
    const full = Array.from({ length: 10 }).reduce(paste, createScene({ lights: [] }));
    expect(new Set(full.lights.map(({ position }) => String(position))).size).toBe(10);
    expect(() => paste(full)).toThrow('at most 10 lights');
  });
});
