import type { ReactNode } from 'react';
import { explainDepthTest, figure, units } from './explain.ts';
import type { Trace } from './records.ts';

/** The percentage of a lane that is kept free at each end. */
const MARGIN = 6;
/** How long a lane is where there is no stored depth to scale it to. */
const EMPTY_LANE_TEXELS = 8;

/** The comparison with the point's own texel: three lengths, each drawn on one stretch of the ray from the light. */
export function DepthDiagram({ trace }: { readonly trace: Trace }): ReactNode {
  const { depthTest, texel, isPerspective } = trace;
  const { depth, gap, bias, biasTexels, tap } = depthTest;
  // Enough decimals to tell two depths apart that differ by a hundredth of a texel.
  const decimals = Math.min(Math.max(2 - Math.floor(Math.log10(texel.length)), 0), 20);
  const [nearest, furthest] = [Math.max(gap ?? EMPTY_LANE_TEXELS * texel.length, bias, 0), Math.min(gap ?? 0, bias, 0)];
  const place = (rise: number) => MARGIN + ((100 - 2 * MARGIN) * (nearest - rise)) / (nearest - furthest || 1);
  const [from, to] = [place(Math.max(bias, 0)), place(Math.min(bias, 0))];
  return (
    <div className="probe-depths">
      <h3>
        Depth test <span>from {isPerspective ? 'the light' : 'the near plane'}, on the left</span>
      </h3>
      <dl>
        <Row name="Stored depth" value={gap === undefined ? 'none' : `${(depth - gap).toFixed(decimals)} units`}>
          {gap !== undefined && <i data-mark="stored" data-blocks={tap.blocks} style={{ left: `${place(gap)}%` }} />}
        </Row>
        <Row name="Receiver’s depth" value={`${depth.toFixed(decimals)} units`}>
          <i data-mark="receiver" style={{ left: `${place(0)}%` }} />
        </Row>
        <Row name={`Bias, ${figure(biasTexels)} texels`} value={units(bias)}>
          <i data-mark="bias" style={{ left: `${from}%`, width: `${to - from}%` }} />
        </Row>
      </dl>
      <p>{explainDepthTest(depthTest)}</p>
    </div>
  );
}

interface RowProps {
  readonly name: string;
  readonly value: string;
  /** The mark in its lane. */
  readonly children: ReactNode;
}

function Row({ name, value, children }: RowProps): ReactNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <span className="probe-lane">{children}</span>
        {value}
      </dd>
    </div>
  );
}
