import type { Algorithm } from '../scene/algorithms.ts';
import { bakeStatus } from '../scene/bake-fingerprint.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { SWEEPS, type StudyProgress, type StudyRequest, type StudyResult, type StudyRow, type Sweep } from './plan.ts';
import { score, type Pixels, type Score } from './score.ts';
import { firstLight, seriesOf, type Variant } from './sweeps.ts';

/** A renderer of its own, at the study's size. */
export interface Rig {
  readonly renderer: string;
  /** Those of the scene as it was given that cast a shadow. */
  readonly triangles: number;
  /** Gets a scene ready for `drawFrame`. */
  show(variant: Variant, algorithm: Algorithm): Promise<void>;
  /** Draws a whole lit frame with its shadow maps, waits for the GPU, and returns the milliseconds that took. */
  drawFrame(): Promise<number>;
  drawVisibility(variant: Variant, algorithm: Algorithm): Promise<Uint8Array>;
  traceReference(variant: Variant, onProgress: (fraction: number) => void): Promise<Pixels>;
}

export interface StudyWatcher {
  readonly onProgress: (progress: StudyProgress) => void;
  readonly signal?: AbortSignal;
}

interface Trial {
  readonly variant: Variant;
  readonly algorithm: Algorithm;
  readonly times: number[];
  score?: Score;
}

/** More rounds narrow the quartiles, and lengthen the study. */
const ROUNDS = 7;
/** A traced frame takes as long as a hundred others, and so evens out more drift by itself. */
const TRACED_ROUNDS = 3;
/** A batch times frames until it has this many, or has lasted this long. */
const BATCH = { frames: 15, ms: 100 };

function quantile(sorted: readonly number[], fraction: number): number {
  const at = fraction * (sorted.length - 1);
  return sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]);
}

/** Lets the page draw its progress and hear of a cancel. A timer would be slowed in a background tab. */
function yieldToPage(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

async function report({ onProgress, signal }: StudyWatcher, stage: string, fraction: number): Promise<void> {
  onProgress({ stage, fraction });
  await yieldToPage();
  signal?.throwIfAborted();
}

/** Every trial is timed in every round, so that a slow spell of the machine hits all alike. */
async function timeTrials(rig: Rig, trials: readonly Trial[], watcher: StudyWatcher): Promise<void> {
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, { variant, algorithm, times }] of trials.entries()) {
      const isTraced = algorithm === 'raytraced';
      if (isTraced && round >= TRACED_ROUNDS) continue;
      await report(watcher, 'Timing frames', (round + index / trials.length) / ROUNDS);
      await rig.show(variant, algorithm);
      // The first frame after a change pays for compiling, allocating and uploading.
      if (!isTraced || round === 0) await rig.drawFrame();
      for (let frames = 0, spent = 0; frames < BATCH.frames && spent < BATCH.ms; frames++) {
        times.push(await rig.drawFrame());
        spent += times.at(-1)!;
      }
    }
  }
}

/** The score is about the first light and the shapes, so only some sweeps change it, and only one its reference. */
async function scoreTrials(rig: Rig, trials: Trial[], { sweep }: StudyRequest, watcher: StudyWatcher): Promise<void> {
  const isSteady = sweep === 'lights' || sweep === 'triangles';
  let traced: { variant: Variant; reference: Pixels } | undefined;
  for (const [index, trial] of trials.entries()) {
    const { variant, algorithm } = trial;
    trial.score = isSteady ? trials.find((other) => other.algorithm === algorithm)!.score : undefined;
    if (trial.score) continue;
    if (!traced || (sweep === 'light-size' && traced.variant !== variant)) {
      const onProgress = (fraction: number) => watcher.onProgress({ stage: 'Tracing the reference', fraction });
      traced = { variant, reference: await rig.traceReference(variant, onProgress) };
    }
    await report(watcher, 'Scoring', index / trials.length);
    const picture = algorithm === 'raytraced' ? traced.reference.data : await rig.drawVisibility(variant, algorithm);
    trial.score = score(picture, traced.reference);
  }
}

function figuresOf({ times, score: scored }: Trial): Pick<StudyRow, `frame${'Ms' | 'MsLow' | 'MsHigh' | 's'}`> {
  const sorted = times.toSorted((a, b) => a - b);
  const [frameMs, frameMsLow, frameMsHigh] = [0.5, 0.25, 0.75].map(
    (fraction) => +quantile(sorted, fraction).toFixed(2),
  );
  const errors = Object.entries(scored ?? {}).map(([name, value]) => [name, value && +value.toFixed(4)]);
  return { frameMs, frameMsLow, frameMsHigh, frames: times.length, ...Object.fromEntries(errors) };
}

/** Another algorithm would stand in, and be measured under the wrong name. */
function checkBake(document: SceneDocument, sweep: Sweep | undefined): void {
  const status = bakeStatus(document);
  if (status === 'missing') throw new Error('the scene has no bake to measure: bake it first');
  if (status === 'outdated') throw new Error('the scene has changed since it was baked: bake it again first');
  if (sweep === 'light-size' || sweep === 'lights' || sweep === 'triangles') {
    throw new Error(`a bake holds for one scene, which the ${sweep} sweep changes: leave out the sweep or baked`);
  }
}

/** Measures each algorithm at each value of the sweep. The document is only read. */
export async function runStudy(
  rig: Rig,
  document: SceneDocument,
  request: StudyRequest,
  watcher: StudyWatcher,
): Promise<StudyResult> {
  const { width, height, algorithms, sweep, values } = request;
  const light = firstLight(document);
  if (!light && !document.environment) throw new Error('the scene shows no light, so it has no shadows to measure');
  if (algorithms.includes('baked')) checkBake(document, sweep);
  const series = sweep && seriesOf(sweep, { document, light, triangles: rig.triangles }, values);
  const variants: readonly Variant[] = series?.variants ?? [{ document }];
  const trials = variants.flatMap((variant) =>
    algorithms.map((algorithm): Trial => ({ variant, algorithm, times: [] })),
  );
  await timeTrials(rig, trials, watcher);
  if (request.reference) await scoreTrials(rig, trials, request, watcher);

  const conditions = { scene: document.name, width, height, renderer: rig.renderer };
  const rows = trials.map((trial) => ({
    algorithm: trial.algorithm,
    ...(sweep && { [SWEEPS[sweep].column]: trial.variant.value }),
    ...figuresOf(trial),
    ...conditions,
  }));
  const warnings = trials.some((trial) => trial.score?.error === null)
    ? ['The error is counted per pixel of penumbra, and none is in view. Give the light a size, or look at a shadow.']
    : [];
  return { rows, swept: series && { sweep, title: series.title }, warnings };
}
