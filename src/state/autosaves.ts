import type { SceneDocument } from '../scene/schema.ts';
import { emptyStage } from '../scene/edits/stage.ts';
import { Claims, recallTabAutosave } from '../storage/autosave/claims.ts';
import { AutosaveDatabase, type Autosave } from '../storage/autosave/database.ts';
import { faultOf, outdated, parseAutosave } from '../storage/autosave/upkeep.ts';
import { locateStored } from '../storage/locate.ts';
import { loadSources } from '../storage/open-file.ts';
import { formatJson } from '../storage/save-scene.ts';
import { AutosaveWriter } from './autosave-writer.ts';
import { asBuiltIn } from './built-in.ts';
import type { SceneFiles } from './files.ts';
import { download } from './saving.ts';
import type { SceneState, SceneStore } from './store.ts';

export interface ListedAutosave extends Autosave {
  readonly use: 'current' | 'elsewhere' | 'free';
  readonly fault: string | undefined;
}

const RELOAD_WAIT_MS = 400;

/** Brings back the scene that the user left, keeps it from then on, and gives access to earlier ones. */
export class Autosaves {
  readonly #store: SceneStore;
  readonly #files: SceneFiles;
  readonly #database = new AutosaveDatabase();
  readonly #claims = new Claims();
  readonly #writer: AutosaveWriter;

  constructor(store: SceneStore, files: SceneFiles) {
    this.#store = store;
    this.#files = files;
    this.#writer = new AutosaveWriter(store, this.#database, this.#claims);
  }

  /** Starts from this tab's autosave, or else the newest that no tab has open, or else the sample. */
  async resume(): Promise<void> {
    const [{ own, all }] = await Promise.all([this.#survey(), this.#files.startWithSample()]);
    const autosave = own ?? (await this.#claimFirst(all));
    if (autosave && (await this.#restore(autosave, this.#store.start)) && !own) {
      const { past } = this.#store.getState();
      const afresh = { label: 'Start afresh', run: this.newScene, applies: (now: SceneState) => now.past === past };
      this.#store.notify('info', `Restored “${autosave.name}” as you left it.`, afresh);
    }
    this.#writer.start();
    // Listed afresh, since another tab may have edited one and closed while this one was starting.
    await this.#prune();
  }

  /** Starts from the command line's file. A reload keeps the changes made to it, unless the file has changed too. */
  async resumeServedFile(): Promise<void> {
    const [{ own, all }] = await Promise.all([this.#survey(), this.#files.startWithServedFile()]);
    const { document } = this.#store.getState();
    const origin = formatJson(document);
    this.#writer.assign(document, { origin });
    this.#writer.start();
    if (own?.origin === origin) return this.open(own);
    const held = await this.#claims.held();
    const earlier = own ?? all.find((autosave) => autosave.origin === origin && !held.has(autosave.id));
    if (!earlier) return;
    const action = { label: 'Restore', run: () => void this.open(earlier) };
    this.#store.notify(
      'info',
      `This is the file as it is on disk. Your changes to “${earlier.name}” are kept.`,
      action,
    );
  }

  /** An empty stage, as one step that can be undone. The scene before it stays among the autosaves. */
  newScene = (): void => {
    this.#files.dismissReports();
    this.#store.open(asBuiltIn(emptyStage()));
  };

  /** Without the built-in scenes that were only looked at. */
  async list(): Promise<ListedAutosave[]> {
    this.#writer.takeThumbnail();
    const [all, held] = await Promise.all([this.#database.list(), this.#claims.held()]);
    return all
      .filter(({ isUnedited }) => !isUnedited)
      .map((autosave) => {
        const elsewhere = held.has(autosave.id) && !this.#claims.isMine(autosave.id);
        const use = autosave.id === this.#writer.currentId ? 'current' : elsewhere ? 'elsewhere' : 'free';
        const thumbnail = use === 'current' ? this.#writer.currentThumbnail : autosave.thumbnail;
        return { ...autosave, thumbnail, use, fault: faultOf(autosave) };
      });
  }

  /** Opens an autosave as one step that can be undone. One that another tab has open is copied. */
  async open(autosave: Autosave): Promise<void> {
    await this.#restore(autosave, this.#store.open);
  }

  async download(autosave: Autosave): Promise<void> {
    const failed = ({ message }: Error) => this.#store.notify('error', `The autosave could not be read: ${message}`);
    await this.#database.read(autosave).then((pack) => download(this.#store, pack), failed);
  }

  async remove({ id }: Autosave): Promise<void> {
    await this.#database.remove([id]);
    void this.#writer.flush();
  }

  async #survey(): Promise<{ readonly own?: Autosave; readonly all: readonly Autosave[] }> {
    const id = recallTabAutosave();
    // Claimed first, so that the list holds the last write of the page before.
    if (id) await this.#claims.claim(id, RELOAD_WAIT_MS);
    const all = await this.#database.list().catch((error) => {
      this.#writer.report(error);
      return [];
    });
    return { own: all.find((autosave) => autosave.id === id), all };
  }

  async #claimFirst(autosaves: readonly Autosave[]): Promise<Autosave | undefined> {
    for (const autosave of autosaves) if (await this.#claims.claim(autosave.id)) return autosave;
    // Without locks there is no telling which are open, and a copy of the newest harms none.
    return navigator.locks ? undefined : autosaves[0];
  }

  /** Whether it was restored. One that was not is left as it is. */
  async #restore(autosave: Autosave, show: (document: SceneDocument) => void): Promise<boolean> {
    let restored = false;
    await this.#files.read(autosave.name, async (options) => {
      try {
        const { files } = await this.#database.read(autosave);
        const locate = locateStored(files.map(({ path, blob }) => [path, blob]));
        const { document } = await loadSources(parseAutosave(autosave), locate, options);
        const id = (await this.#claims.claim(autosave.id)) ? autosave.id : undefined;
        options.signal?.throwIfAborted();
        const { origin, thumbnail, isUnedited } = autosave;
        this.#writer.assign(document, { id, origin, thumbnail, original: isUnedited ? document : undefined });
        show(document);
        restored = true;
      } catch (error) {
        this.#claims.release(autosave.id);
        if (options.signal?.aborted) throw error;
        const text = `An autosaved scene could not be opened, and is kept as it is. ${(error as Error).message}`;
        this.#store.notify('error', text, { label: 'Download', run: () => void this.download(autosave) });
      }
      return [];
    });
    return restored;
  }

  async #prune(): Promise<void> {
    const all = await this.#database.list().catch(() => []);
    const ids = outdated(all, await this.#claims.held(), Date.now()).map(({ id }) => id);
    if (ids.length > 0) await this.#database.remove(ids).catch((error) => this.#writer.report(error));
  }
}
