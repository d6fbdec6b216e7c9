import { useState, type ReactNode } from 'react';
import { ALGORITHMS } from '../../scene/algorithms.ts';
import { useSceneState } from '../../state/context.ts';
import { showsMaps } from '../../state/shows-maps.ts';
import { ExportForm, type ExportRequest } from './ExportForm.tsx';

export interface VideoRequest extends ExportRequest {
  readonly seconds: number;
  readonly frameRate: number;
}

interface Props {
  readonly onExport: (request: VideoRequest) => Promise<void>;
  readonly onClose: () => void;
}

const PRESETS = { Small: [640, 360], HD: [1280, 720], 'Full HD': [1920, 1080], Square: [1080, 1080] };
const LARGEST_SIDE = 4096;
const LONGEST_SECONDS = 600;
const INPUTS = [
  { label: 'Seconds', min: 0.01, max: LONGEST_SECONDS, step: 'any' },
  { label: 'Frame rate', min: 1, max: 120, step: 1 },
];

/** Asks for a video's size, length and frame rate. */
export function VideoDialog({ onExport, onClose }: Props): ReactNode {
  const duration = useSceneState((state) => state.document.duration);
  const algorithm = useSceneState((state) => state.document.shadows.algorithm);
  const isComparing = useSceneState(({ view }) => view.compare !== 'off' && !showsMaps(view.mode));
  const [texts, setTexts] = useState([Math.min(duration, LONGEST_SECONDS), 30].map(String));
  const [seconds, frameRate] = texts.map(Number);
  return (
    <ExportForm
      title="Export WebM"
      noun="video"
      presets={PRESETS}
      firstPreset="HD"
      largestSide={LARGEST_SIDE}
      onExport={(request) => onExport({ ...request, seconds, frameRate })}
      onClose={onClose}
    >
      <div className="export-size">
        {INPUTS.map(({ label, ...range }, index) => (
          <label key={label}>
            {label}
            <input
              type="number"
              required
              {...range}
              value={texts[index]}
              onChange={({ target }) => setTexts(texts.with(index, target.value))}
            />
          </label>
        ))}
      </div>
      <p>
        It starts at 0 s. Each frame is drawn at its exact time, however long that takes.
        {algorithm === 'raytraced' && ' Ray tracing every frame is slow: start with a small size.'}
      </p>
      {isComparing && (
        <p role="alert">
          A video cannot show the comparison: it will have {ALGORITHMS[algorithm].label} alone. Export PNG saves the
          comparison.
        </p>
      )}
    </ExportForm>
  );
}
