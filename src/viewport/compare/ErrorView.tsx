import { invalidate } from '@react-three/fiber';
import { useCallback, useEffect, useState, type CSSProperties, type ReactNode } from 'react';
import { ALGORITHMS } from '../../scene/algorithms.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import type { Score } from '../../study/score.ts';
import { ERROR_COLORS, ErrorPainter, type Verdict } from './error-painter.ts';
import { useDraw, useOwned, usePictures, wholeView, type ComparisonProps, type Draw } from './hooks.ts';
import { figuresOf, REASONS, SCALE_ENDS, scoredLight } from './legend.ts';
import { LensPair } from './Magnifier.tsx';

const COLORS = { '--too-dark': ERROR_COLORS.tooDark, '--too-bright': ERROR_COLORS.tooBright } as CSSProperties;

/** The scene's filter against the ray tracer, with a legend and the score. */
export function ErrorView(props: ComparisonProps): ReactNode {
  const { view } = props;
  const { getState } = useSceneStore();
  const [isTested, setTested] = useState(false);
  const algorithm = useSceneState((state) => state.document.shadows.algorithm);
  const traced = useSceneState((state) => state.stats.traced);
  const isTracing = traced !== undefined;
  const scored = useSceneState(({ document }) => scoredLight(document));
  const isAcross = useSceneState(({ view: { magnifier } }) => magnifier && magnifier.x > 0.5);
  const [verdict, setVerdict] = useState<Verdict>('tracing');
  const pictures = usePictures(props);
  const painter = useOwned(() => new ErrorPainter());

  const draw = useCallback<Draw>(
    (stage) => {
      setVerdict(painter.paint(pictures, wholeView(stage, view), getState().view.magnifier));
      setTested(painter.isTested);
    },
    [getState, painter, pictures, view],
  );
  const canvas = useDraw(props, draw);
  // The score is taken in the frame after the trace ends.
  useEffect(() => (isTracing ? undefined : invalidate()), [isTracing]);

  return (
    <>
      {canvas && <LensPair canvas={canvas} algorithms={isTested ? [algorithm, 'raytraced'] : []} />}
      <section
        className="compare-legend floating"
        aria-label="Error against the ray tracer"
        style={COLORS}
        data-across={isAcross}
      >
        <h2>
          {ALGORITHMS[algorithm].label} <span>against the ray tracer</span>
        </h2>
        {scored && <p>For {scored}</p>}
        <div className="compare-scale" />
        <p className="compare-ends">
          {SCALE_ENDS.map((end) => (
            <span key={end}>{end}</span>
          ))}
        </p>
        <div role="status">{typeof verdict === 'string' ? <p>{REASONS[verdict]}</p> : <Figures {...verdict} />}</div>
        {isTracing && <progress aria-label="Reference" value={traced} />}
      </section>
    </>
  );
}

function Figures(score: Score): ReactNode {
  return (
    <dl>
      {figuresOf(score).map(([name, value, meaning]) => (
        <div key={name} title={meaning}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
