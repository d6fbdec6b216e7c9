import { excerpt, pasteItems } from '../scene/edits/copies.ts';
import { FORMAT, type SceneDocument } from '../scene/schema.ts';
import type { Landing } from '../scene/space/landing.ts';
import { findItems } from '../scene/tree.ts';
import { openFile, type OpenOptions } from '../storage/open-file.ts';
import { fileBytes, packScene, writeJson } from '../storage/save-scene.ts';
import { createItems, itemCommands } from './item-commands.ts';
import { megabytes } from './saving.ts';
import { viewAspect, type SceneStore } from './store.ts';

/** Runs a task under a progress bar, and reports its warnings and its failure. */
type Read = (name: string, task: (options: OpenOptions) => Promise<readonly string[]>) => Promise<unknown>;

interface Copied {
  readonly scene: SceneDocument;
  /** The store's, which tells whether another scene has been opened since. */
  readonly sceneCount: number;
  /** What the system's clipboard was given. Unset while that is under way, and if it was refused. */
  text?: string;
}

/** More would stall the page, and any program that watches the clipboard. */
const MAX_SHARED_BYTES = 32e6;
const TOO_LARGE = 'Shadowlab objects, too large for the clipboard. They can be pasted in the tab that copied them.';

const notInText = () => Promise.reject(new Error('not inside the pasted text'));

/** The old way serves pages that are not secure, and browsers that refuse the new one. Rejects if both fail. */
async function writeText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch (error) {
    const fill = (event: ClipboardEvent) => {
      event.clipboardData!.setData('text/plain', text);
      event.preventDefault();
    };
    addEventListener('copy', fill);
    const isCopied = document.execCommand('copy');
    removeEventListener('copy', fill);
    if (!isCopied) throw error;
  }
}

/** Copies and pastes objects and lights. They stay in the page, and go to the system's clipboard as a scene file. */
export class ItemClipboard {
  readonly #store: SceneStore;
  readonly #read: Read;
  #copied: Copied | undefined;
  /** Whether the page has had the focus since it last copied, so that no other tab can have. */
  #isLatest = false;

  constructor(store: SceneStore, read: Read) {
    this.#store = store;
    this.#read = read;
  }

  copy = (): void => {
    const { assets, getState } = this.#store;
    const { document, selection, sceneCount } = getState();
    const ids = findItems(document, selection).map(({ id }) => id);
    if (ids.length === 0) return;
    this.#copied = { scene: excerpt(document, ids, assets.boundsOf), sceneCount };
    this.#isLatest = true;
    addEventListener('blur', this.#leave);
    void this.#share(this.#copied);
  };

  cut = (): void => {
    this.copy();
    itemCommands(this.#store).remove();
  };

  /** For a menu, which unlike the paste key is not handed the clipboard's text. The browser may ask the user. */
  paste = async (landing?: Landing): Promise<void> => {
    const text = this.#isLatest ? undefined : await navigator.clipboard?.readText().catch(() => undefined);
    if (text !== undefined) return this.pasteText(text, landing);
    if (this.#copied) return this.#insert(this.#copied, landing);
    this.#store.notify('info', 'The browser does not let a menu read the clipboard. Paste with Ctrl+V or ⌘V.');
  };

  /** Text that this page did not write is read as a scene file, of which the objects and lights are taken. */
  async pasteText(text: string, landing?: Landing): Promise<void> {
    const copied = this.#copied;
    const isScene = text.includes(FORMAT);
    // Windows gives text back with its own line ends.
    const isOwn = copied?.text === undefined ? this.#isLatest || !isScene : copied.text === text.replaceAll('\r', '');
    if (copied && isOwn) return this.#insert(copied, landing);
    if (!isScene) {
      return void this.#store.notify('info', text === TOO_LARGE ? text : 'The clipboard holds no objects or lights.');
    }
    await this.#read('the clipboard', async (options) => {
      const file = { name: 'clipboard.json', blob: new Blob([text]) };
      const { document, warnings } = await openFile(file, notInText, options);
      options.signal?.throwIfAborted();
      this.#insert({ scene: document }, landing);
      return warnings;
    });
  }

  readonly #leave = (): void => void (this.#isLatest = false);

  #insert({ scene, sceneCount }: Pick<Copied, 'scene'> & Partial<Copied>, landing: Landing | undefined): void {
    const store = this.#store;
    const isHome = sceneCount === store.getState().sceneCount;
    createItems(store, pasteItems(scene, store.assets.boundsOf, { aspect: viewAspect(store), landing, isHome }));
  }

  async #share(copied: Copied): Promise<void> {
    const { assets, notify } = this.#store;
    const pack = packScene(copied.scene, assets);
    const fits = fileBytes(pack) <= MAX_SHARED_BYTES;
    if (!fits) notify('info', `With ${megabytes(fileBytes(pack))} of files, this can be pasted in this tab only.`);
    try {
      const text = fits ? await (await writeJson(pack)).blob.text() : TOO_LARGE;
      if (copied !== this.#copied) return;
      await writeText(text);
      copied.text = text;
    } catch {
      notify('info', 'The browser keeps its clipboard closed, so this can be pasted in this tab only.');
    }
  }
}
