import { MathUtils } from 'three';
import { DEFAULT_ALGORITHM } from '../../../materials/options.ts';
import { ALGORITHMS, type Algorithm } from '../../scene/algorithms.ts';
import { bakeStatus } from '../../scene/bake-fingerprint.ts';
import type { SceneCamera, SceneDocument } from '../../scene/schema.ts';
import { gridAlgorithms, type Spot } from '../../state/comparing.ts';
import { showsMaps } from '../../state/shows-maps.ts';
import type { ViewSettings } from '../../state/store.ts';
import { cellCamera } from '../../viewport/compare/cell-camera.ts';
import type { Verdict } from '../../viewport/compare/error-painter.ts';
import { gridLenses, gridOf, lensPair, type Piece, type Size } from '../../viewport/compare/layout.ts';
import { scoredLight } from '../../viewport/compare/legend.ts';
import { viewedCamera } from '../../viewport/navigation/viewed-camera.ts';
import { withQuickFilter } from '../fit/subject.ts';
import type { Photographer } from '../photographer.ts';
import type { Still } from '../still-renderer.tsx';
import type { Frame } from '../tiles.ts';
import { Sheet } from './sheet.ts';

/** A comparison as the view shows it. */
export interface Comparison extends Pick<ViewSettings, 'rival' | 'divider' | 'closeUp' | 'magnifier'> {
  readonly mode: 'split' | 'grid' | 'error';
  readonly view: 'lit' | 'visibility';
  readonly document: SceneDocument;
  readonly viewAspect: number;
}

interface Order extends Frame, Pick<Still, 'onWarning'> {
  /** Has the default filter stand in for the slow algorithms of a split view or a grid, and say so. */
  readonly isPreview?: boolean;
}

type Job = Comparison & Order & { readonly photographer: Photographer; readonly sheet: Sheet };

/** It is put together on one canvas. */
export const LARGEST_COMPARISON = 8192;
/** A narrower picture leaves at least this fraction on each side of the divider. */
const LEAST_SIDE = 0.1;

export function comparisonOf(
  document: SceneDocument,
  settings: ViewSettings,
  viewAspect: number,
): Comparison | undefined {
  const { compare: mode, mode: view, rival, divider, closeUp, magnifier } = settings;
  if (mode === 'off' || showsMaps(view)) return undefined;
  const camera = viewedCamera(document.camera, viewAspect);
  return { mode, view, document: { ...document, camera }, viewAspect, rival, divider, closeUp, magnifier };
}

/** Where a spot of the view is in the picture, which has the view's height and shows more or less to the sides. */
const reframed = ({ viewAspect, width, height }: Job, { x, y }: Spot): Spot => ({
  x: 0.5 + ((x - 0.5) * viewAspect * height) / width,
  y,
});

/** A PNG file and a label for each algorithm. */
async function takeAll(
  job: Job,
  algorithms: readonly Algorithm[],
  { width, height }: Size,
  camera: SceneCamera,
): Promise<{ pictures: Blob[]; labels: string[] }> {
  const { document, view, signal, onWarning } = job;
  const [pictures, labels]: [Blob[], string[]] = [[], []];
  for (const [index, algorithm] of algorithms.entries()) {
    const wanted = { ...document, camera, shadows: { ...document.shadows, algorithm } };
    const drawn = job.isPreview ? withQuickFilter(wanted) : wanted;
    const onProgress = (done: number) => job.onProgress?.((index + done) / algorithms.length);
    // The mean of several frames would smooth the very grain and steps that are compared.
    const still = { width, height, view, signal, onProgress, onWarning, supersample: false };
    pictures.push(await job.photographer.take(still, () => drawn));
    const isOwn = drawn === wanted && (algorithm !== 'baked' || bakeStatus(document) === 'current');
    labels.push(ALGORITHMS[algorithm].label + (isOwn ? '' : ` · ${ALGORITHMS[DEFAULT_ALGORITHM].label} stands in`));
  }
  return { pictures, labels };
}

function frameLenses(sheet: Sheet, lenses: readonly Piece[], labels: readonly string[]): void {
  sheet.frame(lenses[0].source, 'line');
  lenses.forEach(({ target }, index) => {
    sheet.frame(target, 'line');
    sheet.label(labels[index], target);
  });
}

async function drawSplit(job: Job): Promise<void> {
  const { document, width, height, divider, magnifier, sheet } = job;
  const [least, most] = [Math.min(divider.x, LEAST_SIDE), Math.max(divider.x, 1 - LEAST_SIDE)];
  const at = Math.round(width * MathUtils.clamp(reframed(job, divider).x, least, most));
  const sides = [
    { x: 0, y: 0, width: at, height },
    { x: at, y: 0, width: width - at, height },
  ];
  const algorithms = [document.shadows.algorithm, job.rival];
  const halves = sides.map((side) => ({ source: side, target: side }));
  const lenses = magnifier && lensPair(reframed(job, magnifier), job);
  const { pictures, labels } = await takeAll(job, algorithms, job, document.camera);
  await sheet.paste(pictures, halves);
  sheet.frame({ x: at, y: 0, width: 0, height }, 'line');
  sheet.label(labels[0], sides[0], 'right');
  sheet.label(labels[1], sides[1]);
  if (!lenses) return;
  await sheet.paste(pictures, lenses);
  frameLenses(sheet, lenses, labels);
}

async function drawGrid(job: Job): Promise<void> {
  const { document, magnifier, sheet } = job;
  const algorithms = gridAlgorithms(document);
  const grid = gridOf(algorithms.length, job);
  const camera = cellCamera(document.camera, job.viewAspect, grid, job.closeUp);
  const lenses = magnifier ? gridLenses(magnifier, grid) : [];
  const { pictures, labels } = await takeAll(job, algorithms, grid.picture, camera);
  for (const pieces of [grid.cells, lenses]) await sheet.paste(pictures, pieces);
  for (const { target } of grid.cells) sheet.frame(target, 'gap');
  for (const { target } of lenses) sheet.frame(target, 'line');
  grid.cells.forEach(({ target }, index) => sheet.label(labels[index], target));
}

async function drawError(job: Job): Promise<void> {
  const { document, view, width, height, signal, onProgress, onWarning, sheet } = job;
  const { drawErrors } = await import('./error-picture.ts');
  const magnifier = job.magnifier && reframed(job, job.magnifier);
  const still = { view, width, height, signal, onProgress, onWarning };
  let verdict = 'failed' as Verdict;
  const picture = await job.photographer.takeWith(
    still,
    () => document,
    (stage) => drawErrors(stage, still, magnifier, (given) => (verdict = given)),
  );
  const whole = { x: 0, y: 0, width, height };
  await sheet.paste([picture], [{ source: whole, target: whole }]);
  const [{ label }, scored] = [ALGORITHMS[document.shadows.algorithm], scoredLight(document)];
  if (magnifier && typeof verdict !== 'string') {
    frameLenses(sheet, lensPair(magnifier, job), [label, ALGORITHMS.raytraced.label]);
  }
  sheet.legend(`${label} against the ray tracer`, scored && `For ${scored}`, verdict);
}

const DRAWERS = { split: drawSplit, grid: drawGrid, error: drawError };

/** A PNG file of a comparison, with its labels, its legend and its magnifier. */
export async function takeComparison(photographer: Photographer, comparison: Comparison, order: Order): Promise<Blob> {
  const sheet = new Sheet(order);
  await DRAWERS[comparison.mode]({ ...comparison, ...order, photographer, sheet });
  return sheet.toPng();
}
