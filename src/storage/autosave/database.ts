import { openDB, type IDBPDatabase, type IDBPTransaction } from 'idb';
import * as z from 'zod';
import type { SceneFile, ScenePack } from '../save-scene.ts';

const NAME = 'shadowlab';
const SCENES = 'scenes';
const FILES = 'files';
/** Opening can wait for ever on another tab, or on a browser that denies storage in silence. */
const OPEN_TIMEOUT_MS = 10_000;

const recordSchema = z.object({
  name: z.string(),
  savedAt: z.number(),
  /** A scene file without its assets, so it has that format's version and is read by the same code. */
  json: z.string(),
  files: z.array(z.object({ path: z.string(), hash: z.string(), size: z.number() })),
  /** If the scene began as the command line's file: that file's document. */
  origin: z.string().optional(),
  /** A small picture of the view. Nothing but an image's data is taken for it, and a bad one costs only the picture. */
  thumbnail: z.string().startsWith('data:image/jpeg;base64,').optional().catch(undefined),
  /** A built-in scene that has only been looked at. It is kept just so that its tab can come back to it. */
  isUnedited: z.boolean().optional().catch(undefined),
});

export type Autosave = Readonly<z.output<typeof recordSchema> & { id: string }>;

type Writing = IDBPTransaction<unknown, string[], 'readwrite'>;

/** Autosaved documents by id, and their files by hash. Each change is one transaction: it lands whole or not at all. */
export class AutosaveDatabase {
  #opening: Promise<IDBPDatabase> | undefined;
  #open: IDBPDatabase | undefined;

  /** Newest first. A record of an unknown shape is given as its own JSON, so that it can still be downloaded. */
  async list(): Promise<Autosave[]> {
    const scenes = (await this.#connect()).transaction(SCENES).store;
    const [ids, records] = await Promise.all([scenes.getAllKeys(), scenes.getAll()]);
    const autosaves = records.map((record, index) => {
      const known = recordSchema.safeParse(record).data;
      const fields = known ?? { name: 'Unknown', savedAt: 0, json: JSON.stringify(record) ?? '', files: [] };
      return { ...fields, id: String(ids[index]) };
    });
    return autosaves.toSorted((a, b) => b.savedAt - a.savedAt);
  }

  /** An autosave with those of its files that are still there. */
  async read({ name, json, files }: Autosave): Promise<ScenePack> {
    const { store } = (await this.#connect()).transaction(FILES);
    const found = await Promise.all(files.map(async ({ path, hash }) => ({ path, blob: await store.get(hash) })));
    return { name, json, files: found.filter(({ blob }) => blob instanceof Blob) };
  }

  /** Stores the document and whichever of its files are new, and drops those that nothing cites any more. */
  write({ id, ...record }: Autosave, files: readonly (SceneFile & { readonly hash: string })[]): Promise<void> {
    return this.#change(async (transaction) => {
      const store = transaction.objectStore(FILES);
      const stored = new Set(await store.getAllKeys());
      const added = new Map(files.filter(({ hash }) => !stored.has(hash)).map(({ hash, blob }) => [hash, blob]));
      await Promise.all([...added].map(([hash, blob]) => store.put(blob, hash)));
      await transaction.objectStore(SCENES).put(record, id);
    });
  }

  /** For a document whose files are stored. It is sent at once, so it lands even if the page is closing. */
  async writeDocument({ id, ...record }: Autosave): Promise<void> {
    const transaction = (this.#open ?? (await this.#connect())).transaction(SCENES, 'readwrite');
    const finished = Promise.all([transaction.done, transaction.store.put(record, id)]);
    transaction.commit();
    await finished;
  }

  remove(ids: readonly string[]): Promise<void> {
    return this.#change((transaction) => Promise.all(ids.map((id) => transaction.objectStore(SCENES).delete(id))));
  }

  async #change(change: (transaction: Writing) => Promise<unknown>): Promise<void> {
    const transaction = (await this.#connect()).transaction([SCENES, FILES], 'readwrite');
    await Promise.all([transaction.done, change(transaction).then(() => dropUnusedFiles(transaction))]);
  }

  #connect(): Promise<IDBPDatabase> {
    const forget = () => {
      this.#open?.close();
      this.#open = this.#opening = undefined;
    };
    this.#opening ??= new Promise<IDBPDatabase>((resolve, reject) => {
      setTimeout(() => reject(new Error('the browser’s storage does not answer')), OPEN_TIMEOUT_MS);
      const upgrade = (database: IDBPDatabase) => [SCENES, FILES].map((name) => database.createObjectStore(name));
      // No version is asked for, so a database that a later release has upgraded still opens.
      openDB(NAME, undefined, { upgrade, blocking: forget, terminated: forget }).then(resolve, reject);
    }).then(
      (database) => (this.#open = database),
      (error) => {
        forget();
        throw error;
      },
    );
    return this.#opening;
  }
}

async function dropUnusedFiles(transaction: Writing): Promise<void> {
  const records = z.array(recordSchema).safeParse(await transaction.objectStore(SCENES).getAll()).data;
  // A record of an unknown shape may cite any of them.
  if (!records) return;
  const used = new Set<unknown>(records.flatMap(({ files }) => files.map(({ hash }) => hash)));
  const store = transaction.objectStore(FILES);
  await Promise.all((await store.getAllKeys()).filter((hash) => !used.has(hash)).map((hash) => store.delete(hash)));
}
