import { isSceneFile } from '../scene/parse.ts';
import { baseName } from '../scene/sources.ts';
import { addModel, sampleScene } from '../scene/stage.ts';
import type { NamedBlob } from '../storage/assets.ts';
import { loadSources, modelWarnings, openFile, type OpenOptions } from '../storage/open-file.ts';
import { saveScene } from '../storage/save-scene.ts';
import { fetchBlob, openServedFile } from '../storage/served-file.ts';
import type { SceneStore } from './store.ts';

const MAX_WARNINGS_SHOWN = 4;

/** Moves files into and out of a store. Reads take turns, show progress and report failure as a notice. */
export class SceneFiles {
  readonly #store: SceneStore;
  #queue: Promise<void> = Promise.resolve();

  constructor(store: SceneStore) {
    this.#store = store;
  }

  startWithSample(): Promise<void> {
    return this.#read('the sample', async (options) => {
      this.#store.reset((await loadSources(sampleScene(), fetchBlob, options)).document);
      return [];
    });
  }

  startWithServedFile(): Promise<void> {
    return this.#read('the file', async (options) => {
      const { document, warnings } = await openServedFile(options);
      this.#store.reset(document);
      return warnings;
    });
  }

  /** Opens a scene among the files, which may cite the others, and then adds the models that it did not cite. */
  async open(files: readonly File[]): Promise<void> {
    const models = new Set(files.filter(({ name }) => !isSceneFile(name)));
    const resolve = async (src: string) => {
      const file = files.find(({ name }) => name === baseName(src));
      if (!file) throw new Error('not inside the scene file; drop or pick the two together');
      models.delete(file);
      return file;
    };
    for (const file of files.filter(({ name }) => isSceneFile(name))) {
      await this.#read(file.name, async (options) => {
        const { document, warnings } = await openFile({ name: file.name, blob: file }, resolve, options);
        options.signal?.throwIfAborted();
        this.#store.edit(() => document);
        this.#store.select([]);
        return warnings;
      });
    }
    for (const file of models) await this.#read(file.name, (options) => this.#addModel(file, options));
  }

  /** The scene as one file, or nothing after a notice of why not. */
  async save(): Promise<NamedBlob | undefined> {
    try {
      return await saveScene(this.#store.getState().document, this.#store.assets);
    } catch (error) {
      this.#store.notify('error', `The scene could not be saved: ${(error as Error).message}`);
      return undefined;
    }
  }

  async #addModel(file: File, options: OpenOptions): Promise<string[]> {
    const { assets, edit, getState, select } = this.#store;
    const src = await assets.addModel({ name: file.name, blob: file }, options);
    options.signal?.throwIfAborted();
    edit(addModel(src, (each) => assets.model(each).bounds));
    select([getState().document.objects.at(-1)!.id]);
    return modelWarnings(assets, src);
  }

  /** `task` returns its warnings. */
  #read(name: string, task: (options: OpenOptions) => Promise<readonly string[]>): Promise<void> {
    const { assets, notify, setProgress } = this.#store;
    this.#queue = this.#queue.then(async () => {
      const controller = new AbortController();
      const cancel = () => controller.abort();
      const onProgress = (fraction: number) => setProgress({ label: `Reading ${name}`, fraction, cancel });
      onProgress(0);
      try {
        const warnings = await task({ assets, onProgress, signal: controller.signal });
        if (warnings.length > 0) notify('warning', summarise(warnings));
      } catch (error) {
        if (!controller.signal.aborted) notify('error', (error as Error).message);
      } finally {
        setProgress(undefined);
      }
    });
    return this.#queue;
  }
}

function summarise(warnings: readonly string[]): string {
  const hidden = warnings.length - MAX_WARNINGS_SHOWN;
  return [...warnings.slice(0, MAX_WARNINGS_SHOWN), ...(hidden > 0 ? [`and ${hidden} more`] : [])].join('\n');
}
