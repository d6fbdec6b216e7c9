import { useEffect, useRef, useState, type ReactNode } from 'react';
import { FILTERS, type ShadowAlgorithm } from '../../../materials/options.ts';
import { ALGORITHMS, type Algorithm } from '../../scene/algorithms.ts';
import { useSceneState } from '../../state/context.ts';
import { SWEEPS, type StudyProgress, type StudyRequest, type StudyResult, type Sweep } from '../../study/plan.ts';
import type { StudyWatcher } from '../../study/run-study.ts';
import { Dialog } from '../Dialog.tsx';
import { Segments } from '../Segments.tsx';
import { StudyResults, type SaveFile } from './StudyResults.tsx';
import '../output/output.css';
import './study.css';

interface StudyProps {
  /** What the last study found. */
  readonly earlier?: StudyResult;
  readonly onRun: (request: StudyRequest, watcher: StudyWatcher) => Promise<StudyResult>;
  readonly onSave: SaveFile;
  readonly onClose: () => void;
}

const ALL_FILTERS = Object.keys(FILTERS) as ShadowAlgorithm[];
const SIZES = ['160×100', '320×200', '640×400', '1280×800', '1920×1200'].map((label) => ({ label, value: label }));
const SWEEP_CHOICES = [
  { value: 'none' as const, label: 'None' },
  ...Object.entries(SWEEPS).map(([value, { label }]) => ({ value: value as Sweep, label })),
];

/** Asks what to measure, shows the progress, and then the results. Closing it cancels. */
export function StudyDialog({ earlier, onRun, onSave, onClose }: StudyProps): ReactNode {
  const [sweep, setSweep] = useState<Sweep | undefined>(earlier?.swept?.sweep);
  const [size, setSize] = useState('640×400');
  const [algorithms, setAlgorithms] = useState<readonly Algorithm[]>(ALL_FILTERS);
  const hasBake = useSceneState((state) => state.document.lightmaps !== undefined);
  const offered: readonly Algorithm[] = hasBake ? [...ALL_FILTERS, 'baked'] : ALL_FILTERS;
  const [reference, setReference] = useState(true);
  const [progress, setProgress] = useState<StudyProgress>();
  const [result, setResult] = useState(earlier);
  const [fault, setFault] = useState<string>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  function start(): void {
    const { signal } = (running.current = new AbortController());
    const [width, height] = size.split('×').map(Number);
    setFault(undefined);
    setProgress({ stage: 'Warming up', fraction: 0 });
    onRun({ width, height, algorithms, reference, sweep }, { signal, onProgress: setProgress })
      .then(setResult, ({ message }: Error) => signal.aborted || setFault(`The study stopped: ${message}`))
      .finally(() => setProgress(undefined));
  }

  const toggle = (filter: Algorithm) =>
    setAlgorithms(offered.filter((each) => algorithms.includes(each) !== (each === filter)));

  return (
    <Dialog title="Study" className="output-dialog study-dialog" onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (progress) running.current!.abort();
          else start();
        }}
      >
        <fieldset disabled={progress !== undefined} className="study-settings">
          <span>Filters</span>
          <div role="group" aria-label="Filters">
            {offered.map((filter) => (
              <label key={filter}>
                <input type="checkbox" checked={algorithms.includes(filter)} onChange={() => toggle(filter)} />
                {ALGORITHMS[filter].label}
              </label>
            ))}
          </div>
          <span>Sweep</span>
          <Segments
            label="Sweep"
            segments={SWEEP_CHOICES}
            value={sweep ?? 'none'}
            onChange={(value) => setSweep(value === 'none' ? undefined : value)}
          />
          <span>Size</span>
          <Segments label="Size" segments={SIZES} value={size} onChange={setSize} />
          <span>Error</span>
          <label>
            <input type="checkbox" checked={reference} onChange={() => setReference(!reference)} />
            Score against a ray-traced reference
          </label>
        </fieldset>
        {fault && <p role="alert">{fault}</p>}
        <footer>
          <p role="status">
            {progress ? `${progress.stage}…` : sweep ? SWEEPS[sweep].summary : 'Measures the scene as it is.'}
          </p>
          {progress && <progress aria-label="Study" value={progress.fraction} />}
          <button className="button" data-look={progress ? 'labelled' : 'primary'} disabled={algorithms.length === 0}>
            <span>{progress ? 'Cancel' : 'Run study'}</span>
          </button>
        </footer>
      </form>
      {result && <StudyResults result={result} onSave={onSave} />}
    </Dialog>
  );
}
