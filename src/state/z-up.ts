import { setUpAxis } from '../scene/up-axis.ts';
import type { SceneStore } from './store.ts';

/** glTF is Y-up by definition. The other formats do not say, and CAD programs and scanners write them Z-up. */
const ALWAYS_Y_UP = /\.(gltf|glb)$/i;

/** Offers to stand up the models that were just added. The offer lapses with the next edit or undo. */
export function offerZUp(store: SceneStore, added: readonly { id: string; src: string }[]): void {
  const { assets, dismiss, edit, getState, notify, subscribe } = store;
  const doubtful = added.filter(({ src }) => !ALWAYS_Y_UP.test(src));
  if (doubtful.length === 0) return;
  const edits = doubtful.map(({ id, src }) => setUpAxis(id, 'z', assets.boundsOf(src)));
  const run = () => edit((document) => edits.reduce((scene, standUp) => standUp(scene), document));
  notify('info', 'Lying on its back? The file may have Z as up.', { label: 'Stand it up', run });
  const { notices, past } = getState();
  const unsubscribe = subscribe(() => {
    if (getState().past === past) return;
    unsubscribe();
    dismiss(notices.at(-1)!.id);
  });
}
