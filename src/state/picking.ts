import type { SceneStore } from './store.ts';

/** What the view shows at a point. */
export interface Picked {
  readonly id: string;
  /** The name of the model's own material there, which is a key of the object's `parts`. */
  readonly part: string | undefined;
}

type Picker = (clientX: number, clientY: number) => Picked | undefined;

const pickers = new WeakMap<SceneStore, Picker>();

/** For the viewport, which alone knows what is where. Returns a function that withdraws the picker. */
export function providePicker(store: SceneStore, picker: Picker): () => void {
  pickers.set(store, picker);
  return () => void pickers.delete(store);
}

/** The object under a point of the page. Nothing over the background, through a cut-out or outside the view. */
export function pick(store: SceneStore, clientX: number, clientY: number): Picked | undefined {
  return pickers.get(store)?.(clientX, clientY);
}
