import { useState, type ReactNode } from 'react';
import { ALGORITHMS } from '../../scene/algorithms.ts';
import { useSceneState } from '../../state/context.ts';
import type { CompareMode } from '../../state/store.ts';
import { COMPARE_MODES } from '../view-modes.ts';
import { Segments } from '../Segments.tsx';
import { useRemembered } from '../use-remembered.ts';
import { ExportForm, type ExportRequest } from './ExportForm.tsx';
import { ExportPreview, type PreviewRequest } from './ExportPreview.tsx';

export interface PictureRequest extends ExportRequest {
  readonly transparent: boolean;
  /** Whether the camera moves to take in the objects and their shadows. */
  readonly fit: boolean;
  /** Whether to draw with the most samples that the filter takes. */
  readonly smooth: boolean;
  /** Whether it is of the comparison in the view, to which the three above do not apply. */
  readonly compares: boolean;
}

interface ExportProps {
  /** In pixels, as is `largestSide`. */
  readonly viewSize: readonly number[];
  readonly largestSide: number;
  /** The one that the view shows, if any. */
  readonly comparison: { readonly mode: CompareMode; readonly largestSide: number } | undefined;
  readonly onPreview: (request: PreviewRequest) => Promise<Blob>;
  readonly onExport: (request: PictureRequest) => Promise<void>;
  readonly onClose: () => void;
}

const CROPS = [
  { value: 'view', label: 'As in the view', hint: 'The view from top to bottom, and as much to the sides as fits' },
  { value: 'fit', label: 'Fit model and shadow', hint: 'From the same side, as close as takes in all of both' },
];

/** Asks for a picture's size, crop, background and quality. */
export function ExportDialog({ viewSize, comparison, onPreview, onExport, ...form }: ExportProps): ReactNode {
  const presets: Record<string, readonly number[]> = {
    View: viewSize,
    'View × 2': viewSize.map((side) => 2 * side),
    'Full HD': [1920, 1080],
    '4K': [3840, 2160],
    Square: [2048, 2048],
  };
  const isLit = useSceneState((state) => state.view.mode === 'lit');
  const algorithm = useSceneState((state) => state.document.shadows.algorithm);
  const isSampled = algorithm !== 'hard' && algorithm !== 'raytraced';
  const [content, setContent] = useState('shown');
  const compares = comparison !== undefined && content === 'shown';
  const [smooth, setSmooth] = useRemembered('smooth export', false);
  const [transparent, setTransparent] = useRemembered('transparent export', false);
  const [crop, setCrop] = useRemembered('export crop', 'view');
  const look = { compares, fit: crop === 'fit' && !compares, transparent: transparent && isLit && !compares };
  return (
    <ExportForm
      {...form}
      largestSide={compares ? comparison.largestSide : form.largestSide}
      title="Export PNG"
      noun="picture"
      presets={presets}
      firstPreset="View × 2"
      onExport={(request) => onExport({ ...request, ...look, smooth })}
      preview={([width, height], isRunning) => (
        <ExportPreview {...look} width={width} height={height} isPaused={isRunning} onPreview={onPreview} />
      )}
    >
      {comparison && (
        <Segments
          label="Content"
          segments={[
            { value: 'shown', label: `${COMPARE_MODES[comparison.mode]}, as shown` },
            { value: 'alone', label: `${ALGORITHMS[algorithm].label} alone` },
          ]}
          value={content}
          onChange={setContent}
        />
      )}
      {compares ? (
        <p>The comparison is drawn again at this size, with its labels.</p>
      ) : (
        <>
          <Segments label="Crop" segments={CROPS} value={crop} onChange={setCrop} />
          <label className="export-option">
            <input
              type="checkbox"
              disabled={!isLit}
              checked={look.transparent}
              onChange={({ target }) => setTransparent(target.checked)}
            />
            Transparent background, keeping the shadow on the ground{!isLit && ' (lit view only)'}
          </label>
          {isSampled && (
            <label className="export-option">
              <input type="checkbox" checked={smooth} onChange={({ target }) => setSmooth(target.checked)} />
              Smoothest shadows: more samples, and slower
            </label>
          )}
        </>
      )}
    </ExportForm>
  );
}
