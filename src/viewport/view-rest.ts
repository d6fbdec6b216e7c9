import type { SceneStore } from '../state/store.ts';

const rests = new WeakMap<SceneStore, Promise<unknown>>();

/** Gives `work` the GPU to itself: the scene stops playing, and the view's ray tracer waits. */
export function withViewAtRest<Result>(store: SceneStore, work: () => Promise<Result>): Promise<Result> {
  store.clock.setPlaying(false);
  const working = work();
  rests.set(
    store,
    Promise.allSettled([working]).then(() => undefined),
  );
  return working;
}

/** Resolves once the view may use the GPU. */
export async function viewsTurn(store: SceneStore): Promise<void> {
  await rests.get(store);
}
