import type { SceneDocument } from '../scene/schema.ts';
import { rememberTabAutosave, type Claims } from '../storage/autosave/claims.ts';
import type { AutosaveDatabase } from '../storage/autosave/database.ts';
import { fileBytes, packScene } from '../storage/save-scene.ts';
import { isBuiltIn, isOnlyLookedAt } from './built-in.ts';
import { saveScene } from './saving.ts';
import type { SceneStore } from './store.ts';

/** Where one scene of this tab is autosaved. */
interface Slot {
  id?: string;
  origin?: string;
  /** The hashes of the files that were stored with its last document. */
  storedFiles?: string;
  /** If the scene is a built-in one: as it was opened. */
  original?: SceneDocument;
  thumbnail?: string;
  /** The document as it was last changed, until a thumbnail shows it. */
  unpictured?: SceneDocument;
}

/** A failed write may have been of gigabytes, so it is not tried again at every step of a drag. */
const RETRY_MS = 2000;
/** Storing more takes long enough that leaving the page meanwhile deserves a question. */
const SLOW_WRITE_BYTES = 5e6;
/** A thumbnail waits until the view has drawn nothing for this long, so that it holds no edit up. */
const REST_MS = 1500;
const SECTIONS = ['objects', 'lights', 'shadows', 'ambient'] as const;

/** An edit shares what it leaves alone. Only New, Open and their undoing share nothing. */
const isAnotherScene = (a: SceneDocument, b: SceneDocument) => SECTIONS.every((name) => a[name] !== b[name]);

const isUnedited = ({ original }: Slot, document: SceneDocument) => !!original && isOnlyLookedAt(original, document);

/** Writes the document after each change. Another scene gets another autosave, so the one before stays reachable. */
export class AutosaveWriter {
  readonly #store: SceneStore;
  readonly #database: AutosaveDatabase;
  readonly #claims: Claims;
  /** By a section of the document as it was left, which undo brings back. */
  readonly #slots = new WeakMap<object, Slot>();
  readonly #waiting = new Map<Slot, SceneDocument>();
  #slot: Slot = {};
  #isBusy = false;
  #isStoringFiles = false;
  #failure: string | undefined;
  #restTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(store: SceneStore, database: AutosaveDatabase, claims: Claims) {
    this.#store = store;
    this.#database = database;
    this.#claims = claims;
  }

  get currentId(): string | undefined {
    return this.#slot.id;
  }

  get currentThumbnail(): string | undefined {
    return this.#slot.thumbnail;
  }

  /** Says where a document belongs that is about to become the store's. Without an id it begins an autosave. */
  assign(document: SceneDocument, slot: Slot): void {
    this.#slots.set(document.shadows, slot);
  }

  /** Follows the store from now on. A scene is not written until the user has changed it. */
  start(): void {
    let last = this.#store.getState().document;
    this.#slot = this.#slots.get(last.shadows) ?? {};
    if (isBuiltIn(last)) this.#slot.original = last;
    if (this.#slot.id) rememberTabAutosave(this.#slot.id);
    if (this.#store.getState().past.length > 0) this.#enqueue(last);
    this.#store.subscribe(() => {
      const { document } = this.#store.getState();
      if (document === last) return;
      if (isAnotherScene(last, document)) {
        this.#leave(last);
        this.#slot = this.#slots.get(document.shadows) ?? {};
        // Its autosave may have been deleted since.
        this.#slot.storedFiles = undefined;
      }
      if (isBuiltIn(document)) this.#slot.original = document;
      last = document;
      this.#enqueue(document);
    });
    this.#store.lastFrame.subscribe(() => this.#awaitRest());
    addEventListener('visibilitychange', () => this.takeThumbnail());
    addEventListener('beforeunload', (event) => {
      if (this.#isStoringFiles || (this.#failure && this.#store.getState().past.length > 0)) event.preventDefault();
    });
    addEventListener('pagehide', () => this.#waiting.forEach((document, slot) => void this.#write(slot, document)));
  }

  /** Stores the view's picture with the open scene, if that has changed since its last. */
  takeThumbnail(): void {
    const slot = this.#slot;
    const { unpictured } = slot;
    const drawn = this.#store.lastFrame.document;
    if (!unpictured || !drawn || isAnotherScene(drawn, unpictured)) return;
    const thumbnail = this.#store.lastFrame.thumbnail();
    if (!thumbnail) return;
    slot.thumbnail = thumbnail;
    if (drawn === unpictured) slot.unpictured = undefined;
    this.#waiting.set(slot, unpictured);
    void this.flush();
  }

  /** Tells the user, once, that nothing is being autosaved. */
  report(error: unknown): void {
    const { name, message } = error as Error;
    const text =
      name === 'QuotaExceededError'
        ? 'Autosave has stopped: the browser’s storage is full. Save your work, or delete older autosaves.'
        : `Autosave is not working: the browser’s storage is blocked or failing (${message}). Save your work.`;
    if (!this.#failure) this.#store.notify('error', text, { label: 'Download', run: () => saveScene(this.#store) });
    this.#failure ??= text;
  }

  /** Writes what a failure left unwritten. */
  async flush(): Promise<void> {
    if (this.#isBusy) return;
    this.#isBusy = true;
    for (const [slot, document] of this.#waiting) {
      this.#waiting.delete(slot);
      if (await this.#write(slot, document)) continue;
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
      if (this.#waiting.size > 0) continue;
      this.#waiting.set(slot, document);
      break;
    }
    this.#isBusy = false;
  }

  #leave(document: SceneDocument): void {
    const slot = this.#slot;
    this.#slots.set(document.shadows, slot);
    if (!isUnedited(slot, document)) return this.takeThumbnail();
    this.#waiting.delete(slot);
    if (slot.id) this.#database.remove([slot.id]).catch((error) => this.report(error));
  }

  #awaitRest(): void {
    // A scene that plays never rests.
    if (!this.#slot.unpictured || (this.#restTimer !== undefined && this.#store.clock.playing)) return;
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => {
      this.#restTimer = undefined;
      this.takeThumbnail();
    }, REST_MS);
  }

  #enqueue(document: SceneDocument): void {
    this.#slot.unpictured = isUnedited(this.#slot, document) ? undefined : document;
    this.#waiting.set(this.#slot, document);
    void this.flush();
  }

  async #write(slot: Slot, document: SceneDocument): Promise<boolean> {
    try {
      const pack = packScene(document, this.#store.assets);
      const { name, json, files } = pack;
      const id = (slot.id ??= this.#claims.begin());
      const listed = files.map(({ path, hash, blob }) => ({ path, hash, size: blob.size }));
      const about = { origin: slot.origin, thumbnail: slot.thumbnail, isUnedited: isUnedited(slot, document) };
      const autosave = { id, name, json, files: listed, savedAt: Date.now(), ...about };
      const hashes = files.map(({ hash }) => hash).join();
      const filesChanged = hashes !== slot.storedFiles;
      this.#isStoringFiles = filesChanged && fileBytes(pack) > SLOW_WRITE_BYTES;
      await (filesChanged ? this.#database.write(autosave, files) : this.#database.writeDocument(autosave));
      slot.storedFiles = hashes;
      if (slot === this.#slot) rememberTabAutosave(id);
      this.#withdrawReport();
      return true;
    } catch (error) {
      slot.storedFiles = undefined;
      this.report(error);
      return false;
    } finally {
      this.#isStoringFiles = false;
    }
  }

  #withdrawReport(): void {
    const notice = this.#store.getState().notices.find(({ text }) => text === this.#failure);
    this.#failure = undefined;
    if (notice) this.#store.dismiss(notice.id);
  }
}
