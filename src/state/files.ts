import { baseName } from '../text/paths.ts';
import { updateEnvironment } from '../scene/edits/environment.ts';
import { citedModels, renameSources } from '../scene/file/sources.ts';
import { addModel, emptyStage, isFurnished, sampleScene } from '../scene/edits/stage.ts';
import type { Landing } from '../scene/space/landing.ts';
import { completeModels } from '../storage/complete-models.ts';
import { findInSet } from '../storage/locate.ts';
import { addModelIn, loadSources, modelWarnings, openSceneIn } from '../storage/open-file.ts';
import type { OpenedScene, OpenOptions } from '../storage/open-file.ts';
import { locateShipped, openServedFile } from '../storage/served-file.ts';
import { nothingToOpen, PANORAMA_EXTENSIONS, sortFiles, type SortedFiles } from '../storage/sort-files.ts';
import { asBuiltIn } from './built-in.ts';
import { chooseFiles, type GivenFiles } from './choose-files.ts';
import { ItemClipboard } from './clipboard.ts';
import { applyDroppedImage, type ImageTarget } from './dropped-image.ts';
import { offerLoneTexture } from './lone-texture.ts';
import { IMAGE_EXTENSIONS, isImageFile } from './painting.ts';
import { saveScene } from './saving.ts';
import { offerStaging } from './staging.ts';
import { viewAspect, type Notice, type NoticeAction, type SceneStore } from './store.ts';
import { offerZUp } from './z-up.ts';

type Files = SortedFiles['files'];
/** Returns its warnings. */
type Task = (options: OpenOptions) => Promise<readonly string[]>;

/** Models, and what they may cite. */
const MODEL_TYPES = `.obj,.gltf,.glb,.stl,.ply,.zip,.mtl,.bin,${IMAGE_EXTENSIONS.join()}`;
const PANORAMA_TYPES = PANORAMA_EXTENSIONS.join();
const MAX_WARNINGS_SHOWN = 4;
const HOW_TO_COMPLETE = 'Drop the missing files here to complete the model.';

/** Moves files into and out of a store. Reads take turns, show progress and report failure as a notice. */
export class SceneFiles {
  readonly clipboard: ItemClipboard;
  readonly #store: SceneStore;
  #queue: Promise<unknown> = Promise.resolve();
  /** What came with the last models and since. A texture may arrive before the MTL file that cites it. */
  #recent: Files = new Map();
  /** Those of the last models that could not be read, perhaps for want of a file. */
  #failed: string[] = [];
  /** The ids of the errors and warnings that reads have given. */
  #reports: readonly number[] = [];

  constructor(store: SceneStore) {
    this.#store = store;
    this.clipboard = new ItemClipboard(store, (name, task) => this.read(name, task));
  }

  async startWithSample(): Promise<void> {
    await this.#startWith('the sample', async (options) => {
      const opened = await loadSources(sampleScene(), locateShipped, options);
      return { ...opened, document: asBuiltIn(opened.document) };
    });
  }

  async startWithServedFile(): Promise<void> {
    await this.#startWith('the file', openServedFile);
  }

  /**
   * Opens a scene among the files, and adds the models and the environment that it does not cite. Other files complete
   * a model, and an image that completes none becomes a texture of `target`. A model stands on `landing`.
   */
  async open(arriving: GivenFiles | Promise<GivenFiles>, target: ImageTarget = {}, landing?: Landing): Promise<void> {
    let sorted: SortedFiles | undefined;
    let name = '';
    const earlier = this.#reports;
    await this.read('the files', async (options) => {
      const given = await arriving;
      if (given.size === 0) throw new Error('There are no files in that');
      name = [...given.keys()][0].split('/')[0];
      sorted = await sortFiles(given, options);
      options.signal?.throwIfAborted();
      return sorted.scene !== undefined || sorted.models.length > 0 ? sorted.warnings : sorted.unopened;
    });
    if (!sorted) return;
    const { files, scene, models, panoramas } = sorted;
    if (scene === undefined && models.length === 0) {
      const others = new Map([...files].filter(([path]) => !panoramas.includes(path)));
      if (panoramas.length === 0) return this.#complete(name, files, target);
      if (others.size > 0) await this.#complete([...others.keys()][0].split('/')[0], others, target);
      return this.#setEnvironment(files, panoramas);
    }
    this.dismissReports(earlier);
    this.#recent = files;
    const isLeft = scene === undefined ? () => true : await this.#openScene(files, scene);
    await this.#addModels(files, models.filter(isLeft), scene === undefined ? landing : undefined);
    await this.#setEnvironment(files, panoramas.filter(isLeft));
  }

  chooseModel = (): void => this.#choose({ multiple: true, accept: MODEL_TYPES });
  chooseFolder = (): void => this.#choose({ webkitdirectory: true });
  chooseScene = (): void => this.#choose({ multiple: true, accept: `.json,.jsonc,${MODEL_TYPES},${PANORAMA_TYPES}` });
  chooseEnvironment = (): void => this.#choose({ accept: PANORAMA_TYPES });
  save = (): void => saveScene(this.#store);

  /** For when the user has moved on to other files. */
  dismissReports(ids: readonly number[] = this.#reports): void {
    ids.forEach(this.#store.dismiss);
    this.#reports = this.#reports.filter((id) => !ids.includes(id));
  }

  /** Runs a task in its turn, under a progress bar that can cancel it. */
  read(name: string, task: Task): Promise<'done' | 'failed' | 'cancelled'> {
    const { assets, setProgress } = this.#store;
    const outcome = this.#queue.then(async () => {
      const controller = new AbortController();
      const { signal } = controller;
      const cancel = () => controller.abort();
      const onProgress = (fraction: number) => setProgress({ label: `Reading ${name}`, fraction, cancel });
      onProgress(0);
      try {
        this.#warn(await task({ assets, onProgress, signal }));
        return 'done';
      } catch (error) {
        if (!signal.aborted) this.#report('error', (error as Error).message);
        return signal.aborted ? 'cancelled' : 'failed';
      } finally {
        setProgress(undefined);
      }
    });
    this.#queue = outcome;
    return outcome;
  }

  /** If the scene cannot be read, the page starts with an empty stage. */
  async #startWith(name: string, open: (options: OpenOptions) => Promise<OpenedScene>): Promise<void> {
    await this.read(name, async (options) => {
      let opened: OpenedScene | undefined;
      try {
        opened = await open(options);
        return opened.warnings;
      } finally {
        this.#store.start(opened?.document ?? emptyStage());
      }
    });
  }

  #choose(wanted: Parameters<typeof chooseFiles>[0]): void {
    chooseFiles(wanted, (given) => this.open(given));
  }

  /** Returns a test of whether a file is left to add. None is if the scene did not open. */
  async #openScene(files: Files, path: string): Promise<(other: string) => boolean> {
    const cited: Promise<string | undefined>[] = [];
    const outcome = await this.read(baseName(path), async (options) => {
      const onCite = (src: string) => cited.push(findInSet(files, src, path));
      const { document, warnings } = await openSceneIn(files, path, options, onCite);
      options.signal?.throwIfAborted();
      this.#store.open(document);
      return warnings;
    });
    const used = await Promise.all(cited);
    return (other) => outcome === 'done' && !used.includes(other);
  }

  async #setEnvironment(files: Files, [name, ...unused]: readonly string[]): Promise<void> {
    if (name === undefined) return;
    const { assets, edit } = this.#store;
    await this.read(name, async (options) => {
      const src = await assets.addPanorama({ name, blob: await files.get(name)!() }, options);
      options.signal?.throwIfAborted();
      edit(updateEnvironment({ src }));
      const { width, height } = assets.panorama(src);
      const warnings = unused.map((other) => `${other}: not used, since ${name} is the environment`);
      if (Math.abs(width - 2 * height) <= 2) return warnings;
      return [`${name}: it is not twice as wide as high, so it may not be an equirectangular panorama`, ...warnings];
    });
  }

  async #addModels(files: Files, paths: readonly string[], dropped?: Landing): Promise<void> {
    const { assets, edit, getState, reveal, select } = this.#store;
    const landing = isFurnished(getState().document) ? dropped : undefined;
    const added: { id: string; src: string }[] = [];
    this.#failed = [];
    for (const path of paths) {
      const outcome = await this.read(baseName(path), async (options) => {
        const src = await addModelIn(files, path, assets, options);
        options.signal?.throwIfAborted();
        const before = getState().document;
        // Of several, the first takes the spot and the others stand round it.
        const where = added.length === 0 ? { landing } : { near: landing?.point };
        const clip = assets.model(src).animation?.clips[0];
        edit(addModel(src, assets.boundsOf, clip, { ...where, aspect: viewAspect(this.#store) }));
        const { id } = getState().document.objects.at(-1)!;
        added.push({ id, src });
        // A model that the camera has moved to frame is a finished picture, which an outline and a gizmo would spoil.
        select(getState().document.camera === before.camera ? [id] : []);
        return modelWarnings(assets, src);
      });
      if (outcome === 'cancelled') break;
      if (outcome === 'failed') this.#failed.push(path);
    }
    // The camera holds still for what is under the pointer.
    reveal(added.slice(landing ? 1 : 0).map(({ id }) => id));
    if (added.length === 1) offerLoneTexture(this.#store, added[0].id, added[0].src, files);
    if (added.length === 1) offerStaging(this.#store, added[0].id, added[0].src);
    offerZUp(this.#store, added);
  }

  async #complete(name: string, arrived: Files, target: ImageTarget): Promise<void> {
    const { assets, edit, getState } = this.#store;
    const files = (this.#recent = new Map([...this.#recent, ...arrived]));
    // A glTF file cannot be shown at all until its buffer comes.
    if (this.#failed.length > 0 && [...arrived.keys()].some((path) => /\.bin$|^[^.]+$/i.test(baseName(path)))) {
      this.dismissReports();
      return this.#addModels(files, this.#failed);
    }
    await this.read(name, async (options) => {
      const completed = await completeModels(getState().document, files, assets, options);
      options.signal?.throwIfAborted();
      if (completed.size === 0) return this.#useAsTexture(name, arrived, target);
      edit((document) => renameSources(document, completed));
      return [...completed.values()].flatMap((src) => modelWarnings(assets, src));
    });
  }

  async #useAsTexture(name: string, arrived: Files, target: ImageTarget): Promise<[]> {
    if (!arrived.has(name) || ![...arrived.keys()].every(isImageFile)) throw nothingToOpen(name, arrived);
    if (arrived.size > 1) throw new Error(`${name}: no model is missing these images. Drop textures one at a time`);
    await applyDroppedImage(this.#store, { name, blob: await arrived.get(name)!() }, target);
    return [];
  }

  #report(level: Notice['level'], text: string, action?: NoticeAction): void {
    this.#reports = [...this.#reports, this.#store.notify(level, text, action)];
  }

  #warn(warnings: readonly string[]): void {
    if (warnings.length === 0) return;
    const { assets, getState } = this.#store;
    const incomplete = citedModels(getState().document).filter(
      (src) => assets.model(src).missingFiles.length > 0 && warnings.includes(modelWarnings(assets, src)[0]),
    );
    const lines = warnings.slice(0, MAX_WARNINGS_SHOWN);
    if (warnings.length > lines.length) lines.push(`and ${warnings.length - lines.length} more`);
    if (incomplete.length === 0) return this.#report('warning', lines.join('\n'));
    this.#report('warning', [...lines, HOW_TO_COMPLETE].join('\n'), {
      label: 'Choose files',
      run: this.chooseModel,
      // A model that is completed gets another `src`.
      applies: ({ document }) => citedModels(document).some((src) => incomplete.includes(src)),
    });
  }
}
