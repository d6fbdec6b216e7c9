import * as Plot from '@observablehq/plot';
import { ALGORITHMS, type Algorithm } from '../scene/algorithms.ts';
import { SWEEPS, type StudyResult, type StudyRow } from './plan.ts';

export interface Chart {
  readonly title: string;
  /** Needs nothing of the page: it holds its own styles, legend and caption. */
  readonly svg: Element;
}

/** Okabe and Ito's colours, which colour-blind eyes tell apart. The shapes do the same in grey print. */
const LOOKS: Readonly<Record<Algorithm, readonly [color: string, symbol: Plot.SymbolName]>> = {
  hard: ['#777777', 'square'],
  pcf: ['#e69f00', 'triangle'],
  noise: ['#cc79a7', 'wye'],
  pcss: ['#0072b2', 'circle'],
  'pcss-noise': ['#56b4e9', 'diamond'],
  marched: ['#009e73', 'star'],
  progressive: ['#7b3294', 'hexagon'],
  raytraced: ['#000000', 'cross'],
  baked: ['#d55e00', 'triangle2'],
};

const SIZE = { width: 560, height: 400 };
const MARGINS = { marginTop: 44, marginRight: 116, marginBottom: 100, marginLeft: 70 };
const LINE_HEIGHT = 20;
const LONGEST_NAME = 32;
/** Times that differ by more than this factor get a logarithmic axis. */
const WIDEST_LINEAR = 40;
const SMALL_PRINT = { fontSize: 10, lineHeight: 1.3, fill: '#555555', lineAnchor: 'top' } as const;
const BY_ALGORITHM = { stroke: 'algorithm', z: 'algorithm' } as const;
const DOTS = { fill: 'algorithm', symbol: 'algorithm', r: 4.5 } as const;

const algorithmsOf = (rows: readonly StudyRow[]): Algorithm[] => [...new Set(rows.map((row) => row.algorithm))];

function timeAxis(rows: readonly StudyRow[]): Plot.ScaleOptions {
  const times = rows.map((row) => row.frameMs);
  const isWide = Math.min(...times) > 0 && Math.max(...times) > WIDEST_LINEAR * Math.min(...times);
  const scale: Plot.ScaleOptions = isWide ? { type: 'log' } : { zero: true, nice: true };
  return { label: 'Frame time (ms)', ...scale };
}

/** Plot's own legends are HTML beside the picture, and would be lost from a file. */
function legend(rows: readonly StudyRow[]): Plot.Markish[] {
  return algorithmsOf(rows).flatMap((algorithm, index) => {
    const [fill, symbol] = LOOKS[algorithm];
    const place = { frameAnchor: 'top-right', dy: 8 + index * LINE_HEIGHT } as const;
    return [
      Plot.dot([0], { ...place, x: null, y: null, dx: 22, r: DOTS.r, fill, symbol }),
      Plot.text([ALGORITHMS[algorithm].label], { ...place, dx: 34, textAnchor: 'start', lineAnchor: 'middle' }),
    ];
  });
}

function caption([{ scene, width, height, renderer }]: readonly StudyRow[]): string {
  // XML has no way to write most control characters.
  const letters = Array.from(scene.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' '));
  const name = letters.slice(0, LONGEST_NAME).join('') + (letters.length > LONGEST_NAME ? '…' : '');
  return `${name}, ${width}×${height} pixels. Medians; whiskers span the quartiles.\nRenderer: ${renderer}`;
}

function chart(title: string, rows: readonly StudyRow[], { x, y, marks = [] }: Plot.PlotOptions): Chart {
  const domain = algorithmsOf(rows);
  const axis = { grid: true, labelAnchor: 'center', labelArrow: 'none' } as const;
  const atEdge = { dx: 12 - MARGINS.marginLeft, textAnchor: 'start' } as const;
  const svg = Plot.plot({
    ...SIZE,
    ...MARGINS,
    ariaLabel: title,
    style: { color: '#1a1d23', fontSize: '12px' },
    x: { ...axis, labelOffset: 38, ...x },
    y: { ...axis, labelOffset: 60, ...y },
    r: { type: 'identity' },
    color: { domain, range: domain.map((algorithm) => LOOKS[algorithm][0]) },
    symbol: { domain, range: domain.map((algorithm) => LOOKS[algorithm][1]) },
    marks: [
      Plot.frame({ stroke: '#999999' }),
      ...marks,
      ...legend(rows),
      Plot.text([title], { ...atEdge, frameAnchor: 'top-left', dy: -32, fontSize: 15, fontWeight: 600 }),
      Plot.text([caption(rows)], { ...atEdge, ...SMALL_PRINT, lineWidth: 52, frameAnchor: 'bottom-left', dy: 52 }),
    ],
  });
  svg.setAttribute('role', 'img');
  // Plot labels each mark, which ARIA forbids for an element without a role.
  for (const mark of svg.querySelectorAll('[aria-label]')) mark.removeAttribute('aria-label');
  svg.insertAdjacentHTML('afterbegin', '<rect width="100%" height="100%" fill="#ffffff"/>');
  return { title, svg };
}

/** Neither axis is the swept value, so the marks grow with it. */
function errorAgainstTime({ rows, swept }: StudyResult): Chart {
  const valueOf = (row: StudyRow) => Number(swept && row[SWEEPS[swept.sweep].column]);
  const values = [...new Set(rows.map(valueOf))].sort((a, b) => a - b);
  const grown = (row: StudyRow) => DOTS.r * (0.6 + (0.8 * values.indexOf(valueOf(row))) / (values.length - 1));
  const isSwept = swept && values.length > 1;
  const note = { frameAnchor: 'top-right', dx: 16, dy: 8 + algorithmsOf(rows).length * LINE_HEIGHT } as const;
  const notes = [
    isSwept && `${swept.title}: from ${values[0]} (small marks) to ${values.at(-1)} (large)`,
    algorithmsOf(rows).includes('progressive') && 'Progressive is timed in motion, and scored at rest',
  ];
  return chart('Error against frame time', rows, {
    x: { ...timeAxis(rows), ticks: 6 },
    y: { label: 'Error (per penumbra pixel)', zero: true, nice: true, ticks: 6 },
    marks: [
      Plot.line(rows, { ...BY_ALGORITHM, x: 'frameMs', y: 'error', strokeOpacity: 0.5 }),
      Plot.ruleY(rows, { ...BY_ALGORITHM, x1: 'frameMsLow', x2: 'frameMsHigh', y: 'error' }),
      Plot.dot(rows, { ...DOTS, x: 'frameMs', y: 'error', r: isSwept ? grown : DOTS.r }),
      Plot.text([notes.filter(Boolean).join('\n\n')], {
        ...note,
        ...SMALL_PRINT,
        textAnchor: 'start',
        lineWidth: 8,
      }),
    ],
  });
}

function timeAgainstValue({ rows, swept }: StudyResult): Chart {
  const sweep = swept && SWEEPS[swept.sweep];
  const x = (row: StudyRow) => (sweep ? row[sweep.column] : ALGORITHMS[row.algorithm].label);
  const values = [...new Set(rows.map(x))];
  const doubles = swept?.sweep === 'map-size' && { type: 'log' as const, ticks: values, tickFormat: 'd' };
  const counts = swept?.sweep === 'lights' && { ticks: values, tickFormat: 'd' };
  return chart(sweep ? `Frame time against ${sweep.label.toLowerCase()}` : 'Frame time by algorithm', rows, {
    x: swept
      ? { label: swept.title, inset: 14, ticks: 5, ...doubles, ...counts }
      : { label: null, type: 'point', domain: values, tickRotate: -25 },
    y: { ...timeAxis(rows), ticks: 6 },
    marks: [
      Plot.line(rows, { ...BY_ALGORITHM, x, y: 'frameMs' }),
      Plot.ruleX(rows, { ...BY_ALGORITHM, x, y1: 'frameMsLow', y2: 'frameMsHigh' }),
      Plot.dot(rows, { ...DOTS, x, y: 'frameMs' }),
    ],
  });
}

/** Error against time, where there are errors, and time against the swept value or the algorithm. */
export function drawCharts(result: StudyResult): Chart[] {
  const scored = result.rows.filter(({ error }) => typeof error === 'number');
  return [...(scored.length > 0 ? [errorAgainstTime({ ...result, rows: scored })] : []), timeAgainstValue(result)];
}

/** One SVG file with the charts side by side. */
export function toSvg(charts: readonly Chart[]): string {
  const parts = charts.map(
    ({ svg }, index) =>
      `<g transform="translate(${index * SIZE.width})">${new XMLSerializer().serializeToString(svg)}</g>`,
  );
  const [width, height] = [charts.length * SIZE.width, SIZE.height];
  const frame = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>${parts.join('')}</svg>\n`;
}
