import type { ReactNode } from 'react';
import { useSceneState } from '../../state/context.ts';
import { useRemembered } from '../use-remembered.ts';
import { ExportForm, type ExportRequest } from './ExportForm.tsx';

export interface PictureRequest extends ExportRequest {
  readonly transparent: boolean;
  /** Whether to draw with the most samples that the filter takes. */
  readonly smooth: boolean;
}

interface ExportProps {
  /** In pixels, as is `largestSide`. */
  readonly viewSize: readonly number[];
  readonly largestSide: number;
  readonly onExport: (request: PictureRequest) => Promise<void>;
  readonly onClose: () => void;
}

/** Asks for a picture's size, background and quality. */
export function ExportDialog({ viewSize, onExport, ...form }: ExportProps): ReactNode {
  const presets: Record<string, readonly number[]> = {
    View: viewSize,
    'View × 2': viewSize.map((side) => 2 * side),
    'Full HD': [1920, 1080],
    '4K': [3840, 2160],
    Square: [2048, 2048],
  };
  const isLit = useSceneState((state) => state.view.mode === 'lit');
  const isSampled = useSceneState(({ document }) => !['hard', 'raytraced'].includes(document.shadows.algorithm));
  const [smooth, setSmooth] = useRemembered('smooth export', false);
  const [transparent, setTransparent] = useRemembered('transparent export', false);
  return (
    <ExportForm
      {...form}
      title="Export PNG"
      noun="picture"
      presets={presets}
      firstPreset="View × 2"
      onExport={(request) => onExport({ ...request, smooth, transparent: transparent && isLit })}
    >
      <label className="export-option">
        <input
          type="checkbox"
          disabled={!isLit}
          checked={transparent && isLit}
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
    </ExportForm>
  );
}
