import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useSceneState } from '../../state/context.ts';
import { Dialog } from '../Dialog.tsx';
import { Segments } from '../Segments.tsx';
import './output.css';

export interface PictureRequest {
  readonly width: number;
  readonly height: number;
  readonly transparent: boolean;
  readonly onProgress: (fraction: number) => void;
  readonly signal: AbortSignal;
}

interface ExportProps {
  /** In pixels, as is `largestSide`. */
  readonly viewSize: readonly number[];
  readonly largestSide: number;
  readonly onExport: (request: PictureRequest) => Promise<void>;
  readonly onClose: () => void;
}

const SIDES = ['Width', 'Height'];

/** Asks for a picture's size and background, and stays open to show the progress. Closing it cancels. */
export function ExportDialog({ viewSize, largestSide, onExport, onClose }: ExportProps): ReactNode {
  const presets: Record<string, readonly number[]> = {
    View: viewSize,
    'View × 2': viewSize.map((side) => 2 * side),
    'Full HD': [1920, 1080],
    '4K': [3840, 2160],
    Square: [2048, 2048],
  };
  const isLit = useSceneState((state) => state.view.mode === 'lit');
  const [size, setSize] = useState(presets['View × 2'].map(String));
  const [transparent, setTransparent] = useState(false);
  const [progress, setProgress] = useState<number>();
  const [fault, setFault] = useState<string>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  function start(): void {
    const { signal } = (running.current = new AbortController());
    const [width, height] = size.map(Number);
    setFault(undefined);
    setProgress(0);
    onExport({ width, height, transparent: transparent && isLit, signal, onProgress: setProgress }).then(
      onClose,
      ({ message }: Error) => {
        setProgress(undefined);
        if (!signal.aborted) setFault(`The picture could not be exported: ${message}`);
      },
    );
  }

  const isRunning = progress !== undefined;
  return (
    <Dialog title="Export PNG" className="output-dialog export-dialog" onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (isRunning) running.current!.abort();
          else start();
        }}
      >
        <fieldset disabled={isRunning}>
          <Segments
            label="Size"
            segments={Object.keys(presets).map((label) => ({ label, value: label }))}
            value={Object.keys(presets).find((label) => presets[label].join() === size.join()) ?? ''}
            onChange={(label) => setSize(presets[label].map(String))}
          />
          <div className="export-size">
            {SIDES.map((label, index) => (
              <label key={label}>
                {label}
                <input
                  type="number"
                  required
                  min={1}
                  max={largestSide}
                  value={size[index]}
                  onChange={({ target }) => setSize(size.with(index, target.value))}
                />
              </label>
            ))}
          </div>
          <p>
            Up to {largestSide} pixels a side. The picture shows the view from top to bottom, and as much to the sides
            as its shape allows.
          </p>
          <label className="export-option">
            <input
              type="checkbox"
              disabled={!isLit}
              checked={transparent && isLit}
              onChange={({ target }) => setTransparent(target.checked)}
            />
            Transparent background, keeping the shadow on the ground{!isLit && ' (lit view only)'}
          </label>
        </fieldset>
        {fault && <p role="alert">{fault}</p>}
        <footer>
          {isRunning && <progress aria-label="Exporting" value={progress || undefined} />}
          <button className="button" data-look={isRunning ? 'labelled' : 'primary'}>
            <span>{isRunning ? 'Cancel' : 'Export'}</span>
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
