import { invalidate } from '@react-three/fiber';
import { useCallback, useEffect, useState, type CSSProperties, type ReactNode } from 'react';
import { ALGORITHMS } from '../../scene/algorithms.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import { shownLights } from '../../scene/tree.ts';
import { useSceneState } from '../../state/context.ts';
import type { Score } from '../../study/score.ts';
import { ERROR_COLORS, ErrorPainter, FULL_ERROR, type Verdict } from './error-painter.ts';
import { useDraw, useOwned, usePictures, wholeView, type ComparisonProps, type Draw } from './hooks.ts';

const REASONS: Record<Exclude<Verdict, Score>, string> = {
  tracing: 'Tracing the reference…',
  converging: 'Waiting for the shadows to converge…',
  playing: 'Pause the scene to score it.',
  failed: 'The reference could not be traced, so there is no score.',
  'no light': 'There is no light, and so no shadow to score.',
  'no bake': 'Bake the lighting to score it.',
  reference: 'This is the reference. Choose a filter to see its error.',
};

const COLORS = { '--too-dark': ERROR_COLORS.tooDark, '--too-bright': ERROR_COLORS.tooBright } as CSSProperties;

const percent = (fraction: number, digits = 0): string => `${(100 * fraction).toFixed(digits)}%`;

/** Names what the score is about, unless that is plain. */
function scoredLight(document: SceneDocument): string | undefined {
  const [first] = shownLights(document);
  if (!first) return document.environment && 'the environment';
  return document.lights.length > 1 || document.environment ? `the first light, “${first.name}”` : undefined;
}

/** The scene's filter against the ray tracer, with a legend and the score. */
export function ErrorView(props: ComparisonProps): ReactNode {
  const { view } = props;
  const algorithm = useSceneState((state) => state.document.shadows.algorithm);
  const traced = useSceneState((state) => state.stats.traced);
  const isTracing = traced !== undefined;
  const scored = useSceneState(({ document }) => scoredLight(document));
  const [verdict, setVerdict] = useState<Verdict>('tracing');
  const pictures = usePictures(props);
  const painter = useOwned(() => new ErrorPainter());

  const draw = useCallback<Draw>(
    (stage) => setVerdict(painter.paint(pictures, wholeView(stage, view))),
    [painter, pictures, view],
  );
  useDraw(props, draw);
  // The score is taken in the frame after the trace ends.
  useEffect(() => (isTracing ? undefined : invalidate()), [isTracing]);

  return (
    <section className="compare-legend floating" aria-label="Error against the ray tracer" style={COLORS}>
      <h2>
        {ALGORITHMS[algorithm].label} <span>against the ray tracer</span>
      </h2>
      {scored && <p>For {scored}</p>}
      <div className="compare-scale" />
      <p className="compare-ends">
        <span>{percent(FULL_ERROR)} too dark</span>
        <span>{percent(FULL_ERROR)} too bright</span>
      </p>
      <div role="status">{typeof verdict === 'string' ? <p>{REASONS[verdict]}</p> : <Figures {...verdict} />}</div>
      {isTracing && <progress aria-label="Reference" value={traced} />}
    </section>
  );
}

function Figures({ error, acne, leak }: Score): ReactNode {
  const figures = [
    ['Error', error?.toFixed(3) ?? 'No penumbra', 'The summed difference, per pixel of penumbra. 0 is exact.'],
    ['Acne', percent(acne, 1), 'The fraction of well-lit pixels that are drawn dark'],
    ['Leak', percent(leak, 1), 'The fraction of pixels in deep shadow that are drawn light'],
  ];
  return (
    <dl>
      {figures.map(([name, value, meaning]) => (
        <div key={name} title={meaning}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
