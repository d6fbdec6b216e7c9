import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { ALGORITHMS } from '../scene/algorithms.ts';
import { Button } from '../panels/Button.tsx';
import { DepthDiagram } from './DepthDiagram.tsx';
import type { BiasFault } from './diagnosis.ts';
import { explainTrace, figure, percent, units } from './explain.ts';
import type { Reading } from './prober.ts';
import { blockedCount, type Round, type Trace } from './records.ts';
import { TapMark, TapPlot } from './TapPlot.tsx';
import { judge } from './verdict.ts';
import './probe.css';

const FAULT_NAMES: Readonly<Record<BiasFault, string>> = { acne: 'Shadow acne', 'peter-panning': 'Peter-panning' };

interface Props {
  /** Or why there is none. */
  readonly reading: Reading | string;
  /** The ray tracer's visibility. Undefined while it works. */
  readonly truth: number | string | undefined;
  readonly onClose: () => void;
  /** Names the light. */
  readonly children: ReactNode;
}

/** What the shader did at the probed pixel, step by step. */
export function ProbePanel({ reading, truth, onClose, children }: Props): ReactNode {
  return (
    // It scrolls on a small screen, which a keyboard has to be able to do too.
    <section className="probe-panel floating" aria-label="Shadow probe" tabIndex={0}>
      <header>
        <h2>Probe</h2>
        <p>{typeof reading !== 'string' && ALGORITHMS[reading.algorithm].label}</p>
        {children}
        <Button icon={X} label="Close the probe" onClick={onClose} />
      </header>
      {typeof reading === 'string' ? <p role="status">{reading}</p> : <Findings reading={reading} truth={truth} />}
    </section>
  );
}

function Findings({ reading, truth }: { readonly reading: Reading; readonly truth: Props['truth'] }): ReactNode {
  const { algorithm, trace, visibility, remarks } = reading;
  const verdict = typeof truth === 'number' ? judge(reading, truth) : { text: truth ?? 'Tracing rays…' };
  return (
    <>
      <div className="probe-result">
        <h3>Share of the light that arrives</h3>
        <Percentage label={ALGORITHMS[algorithm].label} value={visibility} />
        <Percentage label="Ray traced" value={typeof truth === 'number' ? truth : undefined} />
        <p role="status">
          {verdict.fault && <strong>{FAULT_NAMES[verdict.fault]}. </strong>}
          {verdict.text}
        </p>
      </div>
      {remarks.length > 0 && <p>{remarks.join(' ')}</p>}
      {trace?.isMapped && <DepthDiagram trace={trace} />}
      {trace && <p>{explainTrace(trace, algorithm)}</p>}
      {reading.plots.length > 0 && <Plots reading={reading} />}
      {trace?.isMapped && <Facts trace={trace} isMarched={algorithm === 'marched'} />}
    </>
  );
}

const tally = (round: Round): string => `${blockedCount(round)}/${round.taps.length} blocked`;

function Plots({ reading: { plots, algorithm } }: { readonly reading: Reading }): ReactNode {
  return (
    <>
      <div className="probe-plots">
        {plots.map(({ title, round, patch }, index) => (
          <figure key={title}>
            <figcaption>
              <b>{plots.length > 1 ? `${index + 1}. ${title}` : title}</b> {tally(round)}
            </figcaption>
            <TapPlot
              label={`${title}: taps over the shadow map`}
              {...{ round, patch }}
              isSquare={algorithm === 'pcf'}
            />
          </figure>
        ))}
      </div>
      <ul className="probe-legend">
        {[true, false].map((blocks) => (
          <li key={String(blocks)}>
            <svg viewBox="-6 -6 12 12" aria-hidden>
              <TapMark tap={{ at: [0, 0], from: [0, 0], blocks }} size={4} />
            </svg>
            {blocks ? 'Blocked' : 'Clear'}
          </li>
        ))}
        <li>
          <i /> High enough to block
        </li>
      </ul>
    </>
  );
}

function Facts({ trace, isMarched }: { readonly trace: Trace; readonly isMarched: boolean }): ReactNode {
  const { depthTest, blockers, search, filter, texel } = trace;
  const radius = (texels?: number) => texels && `${figure(texels)} texels = ${units(texels * texel.length)}`;
  const depths = blockers?.map((distance) => depthTest.depth - distance).toReversed();
  const facts = {
    [isMarched ? 'Blocker depths' : 'Mean blocker depth']: depths && units(...depths),
    'Search radius': radius(search?.radius),
    [isMarched ? 'Reach of the rays' : 'Filter radius']: radius(filter?.radius),
    'Width of a texel here': !filter?.radius && units(texel.length),
  };
  return (
    <dl>
      {Object.entries(facts)
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

function Percentage({ label, value }: { readonly label: string; readonly value: number | undefined }): ReactNode {
  return (
    <div className="probe-share">
      <span>{label}</span>
      <span className="probe-bar">
        <i style={{ width: percent(value ?? 0) }} />
      </span>
      <output aria-label={`${label} visibility`}>{value === undefined ? '…' : percent(value)}</output>
    </div>
  );
}
