import { createContext, use, useSyncExternalStore, type Context } from 'react';
import type { SceneState, SceneStore } from './store.ts';

/** Provide it as `<SceneContext value={store}>`. */
export const SceneContext: Context<SceneStore | undefined> = createContext<SceneStore | undefined>(undefined);

/** The store, for its actions and assets. Never causes a render. */
export function useSceneStore(): SceneStore {
  const store = use(SceneContext);
  if (!store) throw new Error('This component needs a SceneContext above it');
  return store;
}

/** Renders again when the selected value changes. `select` must pick from the state, not build a new object. */
export function useSceneState<Value>(select: (state: SceneState) => Value): Value {
  const store = useSceneStore();
  return useSyncExternalStore(store.subscribe, () => select(store.getState()));
}
