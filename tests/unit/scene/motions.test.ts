import fc from 'fast-check';
import { Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { Posers } from '../../../src/motion/posers.ts';
import { updateLight } from '../../../src/scene/edits/update.ts';
import { groupItems } from '../../../src/scene/edits/groups.ts';
import { addMotion, keyAt, removeMotion } from '../../../src/scene/edits/motions.ts';
import { ItemPose } from '../../../src/scene/time/pose.ts';
import { posedAt } from '../../../src/scene/time/posed-document.ts';
import { createScene, lightSchema, objectSchema } from '../../../src/scene/schema.ts';
import { transformItems } from '../../../src/scene/edits/transforms.ts';
import { findItem, isLight } from '../../../src/scene/tree.ts';
import { worldMatrix } from '../../../src/scene/space/world.ts';
import { goToKey, selectedKey, stepToKey } from '../../../src/state/keys.ts';
import { SceneStore } from '../../../src/state/store.ts';

const boundsOf = () =>
  [
    [99, 5, -1],
    [101, 7, 1],
  ] as const;
const near = (values: readonly number[]) => values.map((value) => expect.closeTo(value, 6));
const anyTime = (check: (time: number) => void) =>
  fc.assert(fc.property(fc.double({ min: 0, max: 100, noNaN: true }), check), { seed: 7, numRuns: 30 });

/** Where a point of an object's own space is at a time. */
function place(fields: object, time: number, point = [0, 0, 0]) {
  const pose = new ItemPose(objectSchema.parse(fields), boundsOf).at(time);
  return new Vector3(...point).applyMatrix4(pose.toMatrix(new Matrix4())).toArray();
}

describe('motions', () => {
  test('a spin turns an object on the spot, and a model about its base', () =>
    anyTime((time) => {
      const motions = [{ type: 'spin', axis: [0, 3, 0], period: 4, phase: 90 }];
      const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave((Math.PI * (time + 1)) / 2));
      expect(place({ position: [5, 1, 0], motions }, time, [1, 0, 0])).toEqual(near([5 + cos, 1, -sin]));
      const model = { geometry: { type: 'model', src: 'far.obj' }, motions };
      expect(place(model, time, [101, 5, 0])).toEqual(near([100 + cos, 5, -sin]));
    }));

  test('an orbit goes round its centre, with or without turning', () =>
    anyTime((time) => {
      const orbit = (turns: boolean) => ({
        position: [3, 1, 0],
        motions: [{ type: 'orbit', center: [1, 0, 0], period: 2 * Math.PI, turns }],
      });
      const [cos, sin] = [Math.cos(time), Math.sin(time)];
      expect(place(orbit(true), time, [1, 0, 0])).toEqual(near([1 + 3 * cos, 1, -3 * sin]));
      expect(place(orbit(false), time, [1, 0, 0])).toEqual(near([2 + 2 * cos, 1, -2 * sin]));
    }));

  test('a swing is a pendulum about its pivot', () =>
    anyTime((time) => {
      const angle = (Math.PI / 4) * Math.sin(Math.PI * time);
      const swing = { position: [0, 1, 0], motions: [{ type: 'swing', pivot: [0, 3, 0], angle: 45, period: 2 }] };
      expect(place(swing, time)).toEqual(near([2 * Math.sin(angle), 3 - 2 * Math.cos(angle), 0]));
    }));

  test('a light that orbits stays aimed at the centre, one that spins sweeps, and no axis is no motion', () => {
    const light = (motion: object) => {
      const item = lightSchema.parse({ position: [2, 4, 0], motions: [{ period: 4, ...motion }] });
      const { position, target } = new ItemPose(item, boundsOf).at(1);
      return [...position, ...target];
    };
    expect(light({ type: 'orbit' })).toEqual(near([0, 4, -2, 0, 0, 0]));
    expect(light({ type: 'spin' })).toEqual(near([2, 4, 0, 2, 0, 2]));
    expect(light({ type: 'orbit', axis: [0, 0, 0] })).toEqual([2, 4, 0, 0, 0, 0]);
  });

  const keyed = (easing: string, loop = 'once') => {
    const last = { time: 3, position: [16, 0, 0], rotation: [0, 720, 0], scale: [3, 3, 3] };
    return { position: [0, 1, 0], motions: [{ type: 'keyframes', loop, keys: [last, { time: 1, easing }] }] };
  };

  test.each(Object.entries({ linear: 4, smooth: 2.5, in: 1, out: 7, hold: 0 }))('keys ease by %s', (easing, x) => {
    expect([0, 1.5, 3, 9].map((time) => place(keyed(easing), time)[0])).toEqual(near([0, x, 16, 16]));
  });

  test('keys turn, scale, repeat and bounce, and a new key lies on the path', () => {
    expect(place(keyed('linear'), 1.5, [1, 0, 0])).toEqual(near([2.5, 1, 0]));
    expect(place(keyed('linear', 'repeat'), 4.5)[0]).toBeCloseTo(4);
    expect(place(keyed('linear', 'bounce'), 3.5)[0]).toBeCloseTo(12);
    const [motion] = objectSchema.parse(keyed('out')).motions;
    expect(motion.type === 'keyframes' && keyAt(motion.keys, 1.5).position).toEqual([7, 0, 0]);
  });
});

describe('editing a scene that moves', () => {
  const motions = [
    { type: 'spin' as const, axis: [1, 1, 0] as const },
    { type: 'keyframes' as const, keys: [{}, { time: 3, position: [1, 2, 3] as const, scale: [2, 2, 2] as const }] },
    { type: 'swing' as const, pivot: [1, 4, 0] as const },
    { type: 'orbit' as const, center: [0, 0, 1] as const },
  ];
  const scene = createScene({
    objects: [
      { id: 'group', geometry: { type: 'group' }, motions },
      { id: 'model', parent: 'group', geometry: { type: 'model', src: 'far.obj' }, rotation: [10, 20, 30], motions },
    ],
    lights: [{ id: 'lamp', motions }],
  });
  const matrixOf = (document: typeof scene) => {
    const posed = posedAt(document, 1.3, boundsOf).document;
    return worldMatrix(posed, findItem(posed, 'model') as never);
  };

  test('a handle that is dragged in a pose leaves the item where it was dropped', () => {
    const { toStored, document } = posedAt(scene, 1.3, boundsOf);
    const change = new Matrix4()
      .makeRotationZ(0.5)
      .scale(new Vector3(2, 2, 2))
      .setPosition(1, 2, 3);
    const edited = toStored(transformItems(['model'], change, boundsOf))(scene);
    expect(matrixOf(edited).elements).toEqual(near(matrixOf(scene).premultiply(change).elements));
    expect(edited.objects[0]).toBe(scene.objects[0]);

    const lit = toStored(updateLight('lamp', { position: [1, 2, 3] }))(scene);
    const [lamp] = posedAt(lit, 1.3, boundsOf).document.lights;
    expect([...lamp.position, ...lamp.target]).toEqual(near([1, 2, 3, ...document.lights[0].target]));
  });

  test.each(['group', 'model', 'lamp'])('a drag poses the selected key of the %s, and no other moment', (id) => {
    const at = (document: typeof scene, time: number) => {
      const posed = posedAt(document, time, boundsOf).document;
      const item = findItem(posed, id)!;
      if (!isLight(item)) return worldMatrix(posed, item);
      return new Matrix4().set(...item.position, 0, ...item.target, 0, 0, 0, 0, 0, 0, 0, 0, 0).transpose();
    };
    const change = new Matrix4()
      .makeRotationAxis(new Vector3(0.6, 0, 0.8), 2)
      .scale(new Vector3(3, 3, 3))
      .setPosition(1, 2, 3);
    const drag = transformItems([id], change, boundsOf);
    const edited = posedAt(scene, 3, boundsOf, { id, motion: 1, index: 1 }).toStored(drag)(scene);
    const whole = posedAt(scene, 3, boundsOf).toStored(drag)(scene);
    expect(at(edited, 3).elements).toEqual(near(at(whole, 3).elements));
    expect(at(edited, 0).elements).toEqual(near(at(scene, 0).elements));
    expect(at(whole, 0).elements).not.toEqual(near(at(scene, 0).elements));
    expect({ ...findItem(edited, id), motions: [] }).toEqual({ ...findItem(scene, id), motions: [] });
  });

  test('a key stays selected only while its item is, and the playhead rests on it', () => {
    const store = new SceneStore(scene);
    const leaving = [
      () => store.select(['model']),
      () => store.select(['lamp', 'model']),
      () => store.clock.stopAt(1),
      () => store.clock.setPlaying(true),
      () => store.edit(removeMotion('lamp', 1)),
    ];
    for (const leave of leaving) {
      goToKey(store, { id: 'lamp', motion: 1, index: 0 });
      stepToKey(store, 1);
      store.select(['lamp:target']);
      expect([selectedKey(store), store.clock.time]).toMatchObject([{ id: 'lamp', motion: 1, index: 1 }, 3]);
      leave();
      expect(selectedKey(store)).toBeUndefined();
    }
  });

  test('grouping keeps an item on its path', () => {
    expect(matrixOf(groupItems(['model'], boundsOf)(scene)).elements).toEqual(near(matrixOf(scene).elements));
  });

  test('the clock loops, tells the store nothing, and stops with the last motion', () => {
    const store = new SceneStore(createScene());
    const { clock } = store;
    const [light] = store.getState().document.lights;
    store.edit(addMotion(light, 'orbit', 1, boundsOf));
    const before = store.getState();
    clock.setSpeed(2);
    clock.setPlaying(true);
    for (let now = 5000; now <= 7000; now += 20) clock.tick(now, 3);
    expect(clock.time).toBeCloseTo(1);
    expect(store.getState()).toBe(before);
    store.edit(removeMotion(light.id, 0));
    expect(clock).toMatchObject({ playing: false, time: 0 });
  });

  test('an exact pose waits for a poser that arrives late', async () => {
    const posers = new Posers(() => {});
    let [ready, shown] = [0, 0];
    const late = { pose: () => void (shown = ready), settle: async (time: number) => void (ready = time) };
    const loaded = Promise.resolve().then(() => void posers.add(late));
    posers.add({ pose() {}, settle: () => loaded });
    await posers.settle(4);
    expect(shown).toBe(4);
  });
});
