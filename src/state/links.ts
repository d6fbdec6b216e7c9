import { locateShipped } from '../storage/served-file.ts';
import type { SceneFiles } from './files.ts';
import { autoplay } from './playback.ts';
import type { SceneStore } from './store.ts';

async function openAddress(store: SceneStore, files: SceneFiles): Promise<void> {
  const { hash } = location;
  if (!/^#scene\b/.test(hash)) return;
  files.dismissReports();
  store.clock.setPlaying(false);
  await files.read('the link', async (options) => {
    const [{ openLink }, shipped] = await Promise.all([
      import('../storage/link/scene-link.ts'),
      import('virtual:shipped-files'),
    ]);
    const { document, warnings } = await openLink(hash, shipped.default, locateShipped, options);
    options.signal?.throwIfAborted();
    store.open(document);
    autoplay(store);
    // From here on the scene is the tab's own, and a reload must bring back its edits.
    if (location.hash === hash) history.replaceState(null, '', location.pathname + location.search);
    return warnings;
  });
}

/** Opens the scene in the page's address, now and whenever one is pasted there, in a step that can be undone. */
export function followLinks(store: SceneStore, files: SceneFiles): Promise<void> {
  addEventListener('hashchange', () => void openAddress(store, files));
  return openAddress(store, files);
}
