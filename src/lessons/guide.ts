import { lazyBaker } from '../headless/lazy-baker.ts';
import type { Edit } from '../scene/edits/update.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { bakeLighting, type Baker } from '../state/baking.ts';
import { asBuiltIn } from '../state/built-in.ts';
import type { SceneState, SceneStore, ViewSettings } from '../state/store.ts';
import { LESSONS } from './course/index.ts';
import { documentOf, takenOver, viewOf } from './lesson.ts';
import { LESSON_TITLES, type LessonId } from './titles.ts';

/** A step of a lesson, and what the user had before the first lesson in a row. */
interface Place {
  readonly id: LessonId;
  readonly index: number;
  readonly own: { readonly document: SceneDocument; readonly view: Partial<ViewSettings> };
}

/**
 * Leads through the lessons. Each step is a scene that is opened, and the card belongs to that scene: it comes and
 * goes with it, under undo and redo too.
 */
export class Guide {
  readonly #store: SceneStore;
  readonly #baker: Baker;
  readonly #places = new WeakMap<SceneDocument, Place>();
  /** By lesson, the edit that puts its bake to use. */
  readonly #bakes = new Map<LessonId, Edit>();
  #place: Place | undefined;
  #isTurning = false;

  constructor(store: SceneStore, baker: Baker) {
    this.#store = store;
    this.#baker = baker;
    let { sceneCount } = store.getState();
    store.subscribe(() => {
      if (sceneCount === store.getState().sceneCount) return;
      ({ sceneCount } = store.getState());
      if (!this.#isTurning) this.#follow();
    });
  }

  /** Sets a step up afresh. It takes the place of one that was only looked at, so that one undo leaves a lesson. */
  show(id: LessonId, index: number): void {
    const store = this.#store;
    const { document, view } = store.getState();
    const own = this.#place?.own ?? { document, view: takenOver(view) };
    const step = LESSONS[id].steps[index];
    const plain = documentOf(`Lesson: ${LESSON_TITLES[id]}`, LESSONS[id], step);
    const bake = step.needsBake ? this.#bakes.get(id) : undefined;
    const scene = asBuiltIn(bake ? bake(plain) : plain);
    this.#places.set(scene, { id, index, own });
    this.#turn(() => store.open(scene));
    if (step.needsBake && !bake) void this.#bake(this.#place!);
  }

  /** Brings the user's own scene back. A lesson's scene that was changed stays an undo away. */
  leave(): void {
    const own = this.#place?.own;
    if (!own) return;
    this.#turn(() => {
      if (!this.#openedPlace()) return;
      this.#store.open({ ...own.document });
      const { past } = this.#store.getState();
      const back = {
        label: 'Back to the lesson',
        run: this.#store.undo,
        applies: (now: SceneState) => now.past === past,
      };
      this.#store.notify('info', 'Your scene is back. The lesson’s is kept as you changed it.', back);
    });
  }

  #openedPlace(): Place | undefined {
    const opened = this.#store.lastOpened();
    return opened && this.#places.get(opened);
  }

  #isUntouched(): boolean {
    const last = this.#store.getState().past.at(-1);
    return last !== undefined && this.#places.has(last.after);
  }

  #turn(next: () => void): void {
    this.#isTurning = true;
    if (this.#isUntouched()) this.#store.undo();
    next();
    this.#isTurning = false;
    this.#follow();
  }

  /** Has the card and the view match the scene that is open. */
  #follow(): void {
    const [before, place] = [this.#place, this.#openedPlace()];
    if (place === before) return;
    this.#place = place;
    this.#store.setView(place ? viewOf(LESSONS[place.id].steps[place.index]) : before!.own.view);
    this.#store.setLesson(place && { id: place.id, index: place.index });
  }

  async #bake(place: Place): Promise<void> {
    const store = this.#store;
    // The bake of the step before has been cancelled, but has yet to end.
    while (store.getState().baking) await nextChange(store);
    if (place !== this.#place || !this.#isUntouched()) return;
    await bakeLighting(store, this.#baker, (useLightmaps) => {
      this.#bakes.set(place.id, useLightmaps);
      if (!this.#isUntouched()) return store.edit(useLightmaps);
      // It is part of the step, and no change of the user's.
      const baked = asBuiltIn(useLightmaps(store.getState().document));
      this.#places.set(baked, place);
      this.#turn(() => store.open(baked));
    });
  }
}

function nextChange({ subscribe }: SceneStore): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = subscribe(() => {
      unsubscribe();
      resolve();
    });
  });
}

const guides = new WeakMap<SceneStore, Guide>();

export function guideOf(store: SceneStore): Guide {
  if (!guides.has(store)) guides.set(store, new Guide(store, lazyBaker));
  return guides.get(store)!;
}
