import { Color, LinearSRGBColorSpace, WebGLRenderTarget } from 'three';
import { DEFAULT_ALGORITHM } from '../../../materials/options.ts';
import { bakeStatus } from '../../scene/bake-fingerprint.ts';
import { score, toReference, type Score } from '../../study/score.ts';
import { readTarget, ScoredPixels } from '../../study/scored-pixels.ts';
import type { Halt } from '../tracing/live-trace.ts';
import type { TracedPicture, TracedShot } from '../../raytrace/traced-picture.ts';
import type { Spot } from '../../state/comparing.ts';
import errorShader from './error.glsl?raw';
import { lensPair } from './layout.ts';
import type { Pictures, Rasterised } from './pictures.ts';
import { PiecePainter } from './piece-painter.ts';
import { ScreenQuad } from './screen-quad.ts';
import { Watch } from '../watch.ts';

/** Sky blue and orange, which stay apart in every common kind of colour blindness. */
export const ERROR_COLORS = { tooDark: '#56b4e9', tooBright: '#e69f00' } as const;
/** The difference in visibility that has the full colour. */
export const FULL_ERROR = 0.25;

/** The shader writes its colours as they are. */
const [tooDark, tooBright] = Object.values(ERROR_COLORS).map((hex) => new Color().setStyle(hex, LinearSRGBColorSpace));

/** A score, or why there is none. */
export type Verdict = Score | Halt | 'tracing' | 'converging' | 'no light' | 'reference' | 'no bake';

/** Draws where the scene's filter differs from the ray tracer in what it sees of the first light, or else of the environment. */
export class ErrorPainter {
  /** Whether the last picture had both a filter and a reference, which its lenses need. */
  isTested = false;
  readonly #lenses = new PiecePainter();
  readonly #quad = new ScreenQuad(errorShader);
  readonly #tested = new WebGLRenderTarget();
  readonly #scored = new ScoredPixels();
  readonly #watch = new Watch();
  /** How far the tested picture has converged. */
  #progress = 1;
  #score: Score | undefined;

  /** The magnifier shows the two visibilities that are compared. */
  paint(pictures: Pictures, shot: TracedShot, magnifier: Spot | undefined): Verdict {
    const { renderer, mounted, firstLight } = pictures.stage;
    const chosen = mounted.document.shadows.algorithm;
    const isReference = chosen === 'raytraced';
    const lacksBake = chosen === 'baked' && bakeStatus(mounted.document) !== 'current';
    const algorithm = isReference ? DEFAULT_ALGORITHM : chosen;
    const isLit = firstLight !== undefined || mounted.document.environment !== undefined;
    const visibility = { ...shot, view: 'visibility' } as const;
    // Two pictures that converge would keep starting each other again.
    const backdrop = pictures.filtered(shot, algorithm === 'progressive' ? DEFAULT_ALGORITHM : algorithm);
    const reference = isLit ? pictures.traced(visibility) : pictures.stopTracing();
    // A reference that has started again will give another score.
    if (!pictures.finishedTrace) this.#score = undefined;
    const isTested = reference && !isReference && !lacksBake;
    if (isTested) this.#test(pictures, visibility, algorithm);
    this.#quad.render(renderer, {
      backdrop,
      reference: reference ?? backdrop,
      tested: isTested ? this.#tested.texture : backdrop,
      scored: isTested ? this.#scored.texture : backdrop,
      gain: isTested ? 1 / FULL_ERROR : 0,
      tooDark,
      tooBright,
    });
    this.isTested = Boolean(isTested);
    if (isTested && magnifier)
      this.#lenses.paint(renderer, [this.#tested.texture, reference], lensPair(magnifier, shot));
    if (!isLit) return 'no light';
    if (isReference) return 'reference';
    if (lacksBake) return 'no bake';
    if (!pictures.finishedTrace) return pictures.halt ?? 'tracing';
    if (this.#progress < 1) return 'converging';
    return (this.#score ??= this.#measure(pictures.finishedTrace));
  }

  dispose(): void {
    for (const part of [this.#quad, this.#lenses, this.#tested, this.#scored]) part.dispose();
  }

  #test(pictures: Pictures, shot: TracedShot, algorithm: Rasterised): void {
    const { stage } = pictures;
    const { renderer, scene, firstLight } = stage;
    const isNew = this.#watch.isNew(...pictures.subjectOf(shot, algorithm));
    if (!isNew && this.#progress === 1) return;
    this.#score = undefined;
    this.#tested.setSize(shot.width, shot.height);
    renderer.setRenderTarget(this.#tested);
    pictures.rasterise(shot, algorithm);
    renderer.setRenderTarget(null);
    this.#progress = stage.mounted.shadows.progress;
    if (!isNew) return;
    const light = firstLight && stage.describeLight(firstLight);
    this.#scored.draw(renderer, scene, stage.arrange(shot), light, shot.width, shot.height);
  }

  #measure(traced: TracedPicture): Score {
    const { renderer } = traced.stage;
    const { width, height } = this.#tested;
    const reference = toReference({ width, height, data: traced.read() }, this.#scored.read(renderer));
    return score(readTarget(renderer, this.#tested), reference);
  }
}
