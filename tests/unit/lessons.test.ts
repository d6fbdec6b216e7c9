import { expect, test, vi } from 'vitest';
import { LESSONS } from '../../src/lessons/course/index.ts';
import { Guide } from '../../src/lessons/guide.ts';
import type { LessonId } from '../../src/lessons/titles.ts';
import { updateScene, updateSection } from '../../src/scene/edits/update.ts';
import { createScene } from '../../src/scene/schema.ts';
import type { Baker } from '../../src/state/baking.ts';
import { SceneStore } from '../../src/state/store.ts';

/** It never ends unless it is cancelled. */
const endlessBaker: Baker = (_document, _assets, { signal }) =>
  new Promise((_resolve, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

function begin(baker = endlessBaker) {
  const store = new SceneStore(createScene());
  store.edit(updateScene({ name: 'Mine' }));
  store.setView({ mode: 'visibility' });
  return { store, guide: new Guide(store, baker), own: store.getState() };
}

test.each(Object.keys(LESSONS) as LessonId[])('%s: a step is the same from either side, and one undo leaves', (id) => {
  const { store, guide, own } = begin();
  const visit = (index: number) => {
    guide.show(id, index);
    const { document, view, lesson } = store.getState();
    expect(lesson).toEqual({ id, index });
    return { document, view };
  };
  const indices = [...LESSONS[id].steps.keys()];
  const forwards = indices.map(visit);
  expect(indices.toReversed().map(visit)).toEqual(forwards.toReversed());
  expect(LESSONS[id].steps.filter(({ knob }) => knob)).toEqual([LESSONS[id].steps.at(-1)]);

  store.undo();
  expect(store.getState()).toMatchObject({ document: own.document, view: own.view, past: own.past, lesson: undefined });
  store.redo();
  expect(store.getState()).toMatchObject({ ...forwards[0], lesson: { id, index: 0 } });
});

test('leaving brings back the scene from before the first lesson, and loses no change to a lesson’s', () => {
  const { store, guide, own } = begin();
  guide.show('bias', 4);
  store.edit(updateSection('shadows', { bias: 3 }));
  expect(store.getState().lesson).toEqual({ id: 'bias', index: 4 });
  guide.show('map', 2);
  guide.leave();
  expect(store.getState()).toMatchObject({ document: own.document, view: own.view, lesson: undefined });
  store.undo();
  expect(store.getState()).toMatchObject({ document: { shadows: { bias: 3 } }, lesson: { id: 'bias', index: 4 } });
  expect(store.getState().notices).toEqual([]);
});

test('another scene ends the lesson', () => {
  const { store, guide, own } = begin();
  guide.show('map', 2);
  store.open(createScene());
  expect(store.getState()).toMatchObject({ view: own.view, lesson: undefined });
});

test('a bake that Next cuts short starts again, and leaving stops it', async () => {
  const baker = vi.fn<Baker>(endlessBaker);
  const { store, guide } = begin(baker);
  guide.show('baking', 1);
  guide.show('baking', 2);
  await vi.waitFor(() => expect(baker).toHaveBeenCalledTimes(2));
  guide.leave();
  await vi.waitFor(() => expect(store.getState().baking).toBeUndefined());
  expect(store.getState().notices).toEqual([]);
});
