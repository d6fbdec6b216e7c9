import type { Vector } from '../math/vector.ts';
import type { Lightmaps } from '../model/lightmaps.ts';
import type { Algorithm } from '../scene/algorithms.ts';
import { updateSection, type Edit } from '../scene/edits/update.ts';
import { endGesture, look, record, redo, startHistory, undo, type History } from '../scene/edits/history.ts';
import { Refusal } from '../scene/edits/items.ts';
import type { Landing } from '../scene/space/landing.ts';
import type { KeyAddress } from '../scene/time/keys.ts';
import { isMoving } from '../scene/time/moving.ts';
import { findItem } from '../scene/tree.ts';
import type { SceneCamera, SceneDocument } from '../scene/schema.ts';
import { AssetStore } from '../storage/assets.ts';
import { Clock } from './clock.ts';
import type { CloseUp, Spot } from './comparing.ts';
import { LastFrame } from './last-frame.ts';

export type ViewMode = 'lit' | 'visibility' | 'depth' | 'cascades';

export type Tool = 'move' | 'rotate' | 'scale';

/** Two algorithms side by side, all of them, or the scene's own against the ray tracer. */
export type CompareMode = 'off' | 'split' | 'grid' | 'error';

/** How the document is looked at. Neither saved nor undone. */
export interface ViewSettings {
  readonly mode: ViewMode;
  /** The most frames drawn in a second, or 0 for no cap. */
  readonly frameRateCap: number;
  /** Whether slow frames are drawn with fewer pixels while things move. */
  readonly adaptsResolution: boolean;
  readonly panelsHidden: boolean;
  readonly compare: CompareMode;
  /** The algorithm right of the split view's divider. The scene's own is on the left. */
  readonly rival: Algorithm;
  /** A point of the divider, which its grip leaves free. A comparison sets this and the next two as it opens. */
  readonly divider: Spot;
  /** Without one, the grid shows the whole picture. */
  readonly closeUp?: CloseUp;
  /** What the magnifier shows of the view, or of a cell of the grid, if it is on. */
  readonly magnifier?: Spot;
  /** Whether a click on a surface probes its shadow, in place of selecting it. */
  readonly probe: boolean;
  /** A point of the world on which the probe starts. */
  readonly probePoint?: Vector;
  /** Whether the lightmaps' texels are drawn as a grid on what is baked. */
  readonly showsTexels: boolean;
  /** Whether lightmaps are read bilinearly, or each texel is one flat colour. */
  readonly filtersLightmaps: boolean;
}

/** A button on a notice. Pressing it dismisses the notice too. */
export interface NoticeAction {
  readonly label: string;
  readonly run: () => void;
  /** The notice goes as soon as this no longer holds. */
  readonly applies?: (state: SceneState) => boolean;
}

export interface Notice {
  readonly id: number;
  readonly level: 'info' | 'warning' | 'error';
  readonly text: string;
  readonly action?: NoticeAction;
}

export interface Progress {
  readonly label: string;
  readonly fraction: number;
  readonly cancel: () => void;
}

/** What the viewport finds out by drawing. */
export interface RenderStats {
  readonly frameMs?: number;
  /** The fraction of the view's resolution that the timed frame had. */
  readonly scale?: number;
  /** The largest shadow map that the device allows. */
  readonly maxMapSize?: number;
  /** The fraction of a ray-traced picture that is done, while one is under way. */
  readonly traced?: number;
  /** How far `progressive` has converged, until it has. */
  readonly refined?: number;
}

/** Frames the selection, or with `reveal` only backs away, if those objects are out of sight. */
export interface FramingRequest {
  readonly reveal?: readonly string[];
}

/** What the view shows at a point. */
export interface Picked {
  readonly id: string;
  /** The name of the model's own material there, which is a key of the object's `parts`. */
  readonly part: string | undefined;
}

/** The object under a point of the page. Nothing over the background, through a cut-out or outside the view. */
export type Picker = (clientX: number, clientY: number) => Picked | undefined;

/** Which step of which lesson, counted from 0. */
export interface LessonStep {
  readonly id: string;
  readonly index: number;
}

/** What the view knows of where a newcomer can go. */
export interface Sight {
  /** The width on show, over the height that the document's camera takes in. A narrow view shows more than that. */
  readonly aspect: () => number;
  /** For something that is let go at a point of the page. Nothing over the sky or outside the view. */
  readonly landingAt: (clientX: number, clientY: number) => Landing | undefined;
}

/** Taken as square while no view shows the scene. */
export const viewAspect = ({ getState }: SceneStore): number => getState().sight?.aspect() || 1;

export interface SceneState extends History {
  /** Ids of objects, lights and lights' targets, the latest last. After an undo some may name nothing. */
  readonly selection: readonly string[];
  /** A key of the one selected item. `selectedKey` tells whether it still counts. */
  readonly chosenKey?: KeyAddress;
  /** The id of the item whose name is being typed in the outliner. */
  readonly renaming: string | undefined;
  readonly tool: Tool;
  readonly snapping: boolean;
  readonly view: ViewSettings;
  readonly notices: readonly Notice[];
  readonly progress: Progress | undefined;
  readonly stats: RenderStats;
  /** The latest request to move the camera. Each is a new object. */
  readonly framing: FramingRequest;
  /** Set by the viewport, which alone knows what is where, for as long as it shows the scene. */
  readonly picker: Picker | undefined;
  readonly sight?: Sight;
  /** How many studies, bakes and video exports are under way. The view's ray tracer waits for them. */
  readonly gpuJobs: number;
  /** Goes up whenever another scene takes this one's place, by undo too. */
  readonly sceneCount: number;
  /** Apart from `progress`, since files can be read and saved during a bake. */
  readonly baking?: Progress;
  /** What a bake of the present document has so far. The view draws it, whatever the algorithm. */
  readonly bakePreview?: Lightmaps;
  /** Set while the open scene is a lesson's. */
  readonly lesson?: LessonStep;
}

/** The editor's whole state, and the only ways to change it. Methods are bound, so they can be passed around. */
export class SceneStore {
  readonly assets: AssetStore;
  readonly clock: Clock = new Clock();
  readonly lastFrame: LastFrame = new LastFrame();
  readonly #listeners = new Set<() => void>();
  readonly #opened = new WeakSet<SceneDocument>();
  #state: SceneState;
  #noticeCount = 0;

  constructor(document: SceneDocument, assets: AssetStore = new AssetStore()) {
    this.assets = assets;
    this.#state = {
      ...startHistory(document),
      selection: [],
      renaming: undefined,
      tool: 'move',
      snapping: false,
      view: {
        mode: 'lit',
        frameRateCap: 0,
        adaptsResolution: true,
        panelsHidden: false,
        compare: 'off',
        rival: 'hard',
        divider: { x: 0.5, y: 0.5 },
        probe: false,
        showsTexels: false,
        filtersLightmaps: true,
      },
      notices: [],
      progress: undefined,
      stats: {},
      framing: {},
      picker: undefined,
      gpuJobs: 0,
      sceneCount: 0,
    };
  }

  getState = (): SceneState => this.#state;

  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  /** Edits that name the same gesture are one undo step, until `endGesture`. One that is refused gives a notice. */
  edit = (edit: Edit, gesture?: string): void => {
    try {
      this.#set(record(this.#state, edit, gesture));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.notify('error', error.message);
    }
  };

  endGesture = (): void => this.#set(endGesture(this.#state));
  undo = (): void => this.#travel(undo(this.#state), this.#state.past.at(-1)?.after);
  redo = (): void => this.#travel(redo(this.#state), this.#state.future.at(-1)?.after);

  /** Starts afresh from a document, with nothing to undo. */
  reset = (document: SceneDocument): void =>
    this.#set({ ...startHistory(document), selection: [], sceneCount: this.#state.sceneCount + 1 });

  /** Shows the scene that the page starts with. Whatever the user did while it was being read stays an undo away. */
  start = (document: SceneDocument): void => (this.getState().past.length > 0 ? this.open : this.reset)(document);

  /** Puts another scene in place of this one, in a step that can be undone. */
  open = (document: SceneDocument): void => {
    this.#opened.add(document);
    this.#travel(
      record(this.#state, () => document),
      document,
    );
    this.select([]);
    this.clock.stopAt(0);
  };

  /** The present scene as it was when it was opened. Undefined for the one that the history begins with. */
  lastOpened = (): SceneDocument | undefined =>
    this.#state.past.findLast(({ after }) => this.#opened.has(after))?.after;

  /** Stores where an orbit, pan, zoom or framing left the camera. Makes no undo step. */
  moveCamera = (pose: Pick<SceneCamera, 'position' | 'target'>): void =>
    this.#set(look(this.#state, updateSection('camera', pose)));

  requestFraming = (): void => this.#set({ framing: {} });
  reveal = (ids: readonly string[]): void => this.#set({ framing: { reveal: ids } });
  setRenaming = (renaming: string | undefined): void => this.#set({ renaming });
  select = (selection: readonly string[]): void => this.#set({ selection, renaming: undefined });
  chooseKey = (chosenKey: KeyAddress | undefined): void => this.#set({ chosenKey });
  setTool = (tool: Tool): void => this.#set({ tool });
  setSnapping = (snapping: boolean): void => this.#set({ snapping });
  setView = (changes: Partial<ViewSettings>): void => this.#set({ view: { ...this.#state.view, ...changes } });
  setProgress = (progress: Progress | undefined): void => this.#set({ progress });
  setBaking = (baking: Progress | undefined): void => this.#set({ baking });
  setBakePreview = (bakePreview: Lightmaps | undefined): void => this.#set({ bakePreview });
  setLesson = (lesson: LessonStep | undefined): void => this.#set({ lesson });
  setPicker = (picker: Picker | undefined, sight?: Sight): void => this.#set({ picker, sight });
  countGpuJobs = (change: 1 | -1): void => this.#set({ gpuJobs: this.#state.gpuJobs + change });
  reportStats = (stats: RenderStats): void => this.#set({ stats: { ...this.#state.stats, ...stats } });

  /** A notice replaces an earlier one with the same text. Returns its id. */
  notify = (level: Notice['level'], text: string, action?: NoticeAction): number => {
    const others = this.#state.notices.filter((notice) => notice.text !== text);
    const id = ++this.#noticeCount;
    this.#set({ notices: [...others, { id, level, text, action }] });
    return id;
  };

  dismiss = (id: number): void => this.#set({ notices: this.#state.notices.filter((notice) => notice.id !== id) });

  /** Takes a step of the history, either way. `after` is the document that the step made. */
  #travel(history: History, after: SceneDocument | undefined): void {
    const isOtherScene = after !== undefined && this.#opened.has(after);
    this.#set(isOtherScene ? { ...history, sceneCount: this.#state.sceneCount + 1 } : history);
  }

  #set(changes: Partial<SceneState>): void {
    if (changes === this.#state) return;
    const state = { ...this.#state, ...changes };
    const ownsKey = (id: string) => findItem(state.document, id)?.id === state.chosenKey?.id;
    if (changes.selection && !(state.selection.length > 0 && state.selection.every(ownsKey))) delete state.chosenKey;
    const notices = state.notices.filter(({ action }) => action?.applies?.(state) ?? true);
    this.#state = notices.length < state.notices.length ? { ...state, notices } : state;
    // A still scene has no timeline to stop it with.
    if ((this.clock.playing || this.clock.time > 0) && !isMoving(this.#state.document)) this.clock.stopAt(0);
    for (const listener of this.#listeners) listener();
  }
}
