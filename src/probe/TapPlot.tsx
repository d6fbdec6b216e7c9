import { useMemo, type ReactNode } from 'react';
import { figure } from './explain.ts';
import type { Round, Tap } from './records.ts';
import type { MapPatch } from './replay.ts';

/** Half the side of the drawing, in its own units. */
const HALF = 100;

/** A patch whose radius is no more texels than this shows each of them, as a faint chequer. */
const CHEQUERED_RADIUS = 12;

const GREYS = { empty: 14, behind: 40, lowest: 105, highest: 175 };

/** The patch as an image: what is nearer to the light than the receiver is bright, the nearest brightest. */
function paint({ samples, side, radius }: MapPatch): string {
  const highest = samples.reduce((most, value, at) => (at % 4 === 1 ? Math.max(most, value) : most), 0);
  const image = new ImageData(side, side);
  for (let at = 0; at < samples.length; at += 4) {
    const fraction = samples[at + 1] / highest;
    const below = samples[at] > 0 ? GREYS.behind : GREYS.empty;
    const chequer = radius <= CHEQUERED_RADIUS ? 9 * samples[at + 2] : 0;
    const grey = chequer + (fraction > 0 ? GREYS.lowest + fraction * (GREYS.highest - GREYS.lowest) : below);
    image.data.set([grey, grey + 2, grey + 7, 255], at);
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

interface MarkProps {
  readonly tap: Omit<Tap, 'holds'>;
  readonly size: number;
}

export function TapMark({ tap: { at, from, blocks }, size }: MarkProps): ReactNode {
  return (
    <g className="probe-tap" data-blocks={blocks}>
      {(at[0] !== from[0] || at[1] !== from[1]) && <path d={`M${from}L${at}`} />}
      <circle cx={at[0]} cy={at[1]} r={size} />
    </g>
  );
}

interface Props {
  readonly label: string;
  readonly patch: MapPatch;
  readonly round: Round;
  readonly isSquare: boolean;
}

/** A round's region and taps over the shadow map, as the light sees them. */
export function TapPlot({ label, patch, round: { axes, taps }, isSquare }: Props): ReactNode {
  const image = useMemo(() => paint(patch), [patch]);
  const scale = HALF / patch.radius;
  const size = Math.min(4.5, Math.max(2, 24 / Math.sqrt(taps.length))) / scale;
  const bar = 2 ** Math.floor(Math.log2(0.7 * patch.radius));
  const region = { className: 'probe-region', transform: `matrix(${axes} 0 0)` };
  return (
    <svg className="probe-plot" viewBox={`${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`} role="img" aria-label={label}>
      <image href={image} x={-HALF} y={-HALF} width={2 * HALF} height={2 * HALF} transform="scale(1 -1)" />
      <g transform={`scale(${scale} ${-scale})`}>
        {isSquare ? <rect {...region} x={-1} y={-1} width={2} height={2} /> : <circle {...region} r={1} />}
        {taps.map((tap, index) => (
          <TapMark key={index} tap={tap} size={size} />
        ))}
      </g>
      <path className="probe-centre" d="M-11 0h6m10 0h6M0-11v6m0 10v6" />
      <path className="probe-centre" d={`M-94 94h${bar * scale}`} />
      <text x={-94} y={88}>
        {figure(bar)} texels
      </text>
    </svg>
  );
}
