import type { Texture } from 'three';
import { DEFAULT_ALGORITHM } from '../../../materials/options.ts';
import { filterOf, filterOptions, type Algorithm } from '../../scene/algorithms.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import type { Halt, LiveTrace } from '../tracing/live-trace.ts';
import type { Mounted, Stage } from '../../render/stage.ts';
import type { TracedPicture, TracedShot } from '../../raytrace/traced-picture.ts';
import { Snapshot } from './snapshot.ts';
import { Watch } from '../watch.ts';

export type Rasterised = Exclude<Algorithm, 'raytraced'>;

/** The editor's trace, which follows the view, or an export's, which is done beforehand. */
export type Trace = TracedPicture & Pick<LiveTrace, 'follow' | 'isDone' | 'halt'>;

function differInShadowsAlone({ document, camera }: Mounted, other: Mounted): boolean {
  const keys = Object.keys({ ...document, ...other.document }) as (keyof SceneDocument)[];
  return (
    camera === other.camera && keys.every((key) => (document[key] !== other.document[key]) === (key === 'shadows'))
  );
}

/** The stage under each algorithm. Every picture is kept until something changes that it depends on. */
export class Pictures {
  readonly stage: Stage;
  readonly #createTrace: () => Trace;
  readonly #snapshots = new Map<Rasterised, Snapshot>();
  readonly #traceWatch = new Watch();
  #live: Trace | undefined;
  #isTraced = false;
  #lastDrawn: Algorithm | undefined;
  #mounted: Mounted | undefined;
  #revision = 0;

  constructor(stage: Stage, createTrace: () => Trace) {
    this.stage = stage;
    this.#createTrace = createTrace;
  }

  /** Whether the ray tracer has a whole picture of the shot that it was last asked for. */
  get isTraced(): boolean {
    return this.#isTraced;
  }

  /** That picture, once it has all its passes. */
  get finishedTrace(): TracedPicture | undefined {
    return this.#live?.isDone ? this.#live : undefined;
  }

  get halt(): Halt | undefined {
    return this.#live?.halt;
  }

  /** All that a filter's picture depends on. Which filter the document names is no part of it. */
  subjectOf(shot: TracedShot, algorithm: Rasterised): unknown[] {
    const { document, bake } = this.stage.mounted;
    const options = { ...filterOptions(document.shadows), algorithm };
    return [...this.#sceneSubject(shot), JSON.stringify(options), algorithm === 'baked' && bake];
  }

  /** Draws into the present target, and keeps nothing. */
  rasterise(shot: TracedShot, algorithm: Rasterised): void {
    this.stage.rasterise({ ...shot, isBaked: algorithm === 'baked' }, { algorithm: filterOf(algorithm) });
  }

  /** Ask for it once in a frame, since each call takes a picture that converges a step further. */
  filtered(shot: TracedShot, algorithm: Rasterised): Texture {
    const snapshot = this.#snapshots.get(algorithm) ?? new Snapshot();
    this.#snapshots.set(algorithm, snapshot);
    return snapshot.of(this.stage.renderer, shot, this.subjectOf(shot, algorithm), () => {
      this.rasterise(shot, algorithm);
      if (this.stage.mounted.shadows.progress < 1) snapshot.expire();
      this.#lastDrawn = algorithm;
    });
  }

  /** Nothing until the first pass is done. A change of filter does not start it again. */
  traced(shot: TracedShot): Texture | undefined {
    const { passes, reflectionDepth, bounces, translucency } = this.stage.mounted.document.shadows;
    const live = (this.#live ??= this.#createTrace());
    const isNew = this.#traceWatch.isNew(...this.#sceneSubject(shot), passes, reflectionDepth, bounces, translucency);
    if (isNew || !this.#isTraced) this.#isTraced = live.follow(shot);
    return this.#isTraced ? live.texture : undefined;
  }

  /** In the order given. The default filter stands in for the ray tracer until that has a picture. */
  all(shot: TracedShot, algorithms: readonly Algorithm[]): Texture[] {
    const traced = algorithms.includes('raytraced') ? this.traced(shot) : this.stopTracing();
    const filters = algorithms.map((name) => (name !== 'raytraced' ? name : traced ? undefined : DEFAULT_ALGORITHM));
    // Some filters need other maps than the rest, so the one that the maps now suit goes first.
    const inTurn = new Set([filters.find((filter) => filter === this.#lastDrawn), ...filters]);
    const textures = new Map([...inTurn].map((filter) => [filter, filter ? this.filtered(shot, filter) : traced]));
    return filters.map((filter) => textures.get(filter)!);
  }

  stopTracing(): undefined {
    this.#live?.dispose();
    this.#live = undefined;
    this.#isTraced = false;
  }

  dispose(): void {
    this.stopTracing();
    for (const snapshot of this.#snapshots.values()) snapshot.dispose();
  }

  #sceneSubject({ view, camera, width, height }: TracedShot): unknown[] {
    const [before, now] = [this.#mounted, this.stage.mounted];
    if (before && before !== now && !differInShadowsAlone(before, now)) this.#revision++;
    this.#mounted = now;
    return [this.#revision, this.stage.posers.revision, view, camera, width, height];
  }
}
