import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import { OPTION_RANGES } from '../../materials/options.ts';
import {
  comparisonOf,
  LARGEST_COMPARISON,
  takeComparison,
  type Comparison,
} from '../headless/comparison/take-comparison.ts';
import { withQuickFilter } from '../headless/fit/subject.ts';
import { Photographer } from '../headless/photographer.ts';
import { LARGEST_SIDE } from '../headless/protocol.ts';
import { ExportDialog, type PictureRequest } from '../panels/output/ExportDialog.tsx';
import type { PreviewRequest } from '../panels/output/ExportPreview.tsx';
import { updateSection } from '../scene/edits/update.ts';
import { useSceneState, useSceneStore } from '../state/context.ts';
import { downloadBlob } from '../state/saving.ts';
import type { SceneStore } from '../state/store.ts';
import { withViewPaused } from '../state/view-pause.ts';
import { safeFileName } from '../storage/save-scene.ts';

/** The counts that suit real time leave bands or grain in a large picture. */
const withMostSamples = updateSection('shadows', {
  samples: OPTION_RANGES.samples.max,
  searchSamples: OPTION_RANGES.searchSamples.max,
  filterSamples: OPTION_RANGES.filterSamples.max,
  rays: OPTION_RANGES.rays.max,
});

async function exportPicture(
  store: SceneStore,
  photographer: Photographer,
  comparison: Comparison | undefined,
  { smooth, compares, ...request }: PictureRequest,
): Promise<void> {
  const { document, view } = store.getState();
  const onWarning = (text: string) => store.notify('warning', text);
  const shown = compares ? comparison : undefined;
  const png = await (shown
    ? takeComparison(photographer, shown, { ...request, onWarning })
    : photographer.take({ ...request, view: view.mode, onWarning }, smooth ? withMostSamples : undefined));
  request.signal.throwIfAborted();
  await downloadBlob(`${safeFileName(document.name)}${shown ? `-${shown.mode}` : ''}.png`, png);
}

function viewSize(): number[] {
  const { clientWidth, clientHeight } =
    document.querySelector('.scene-canvas') ?? document.querySelector('.stage-view')!;
  return [clientWidth, clientHeight];
}

/** The export dialog, joined to the renderer that the command line uses. */
export function PictureExport({ onClose }: { readonly onClose: () => void }): ReactNode {
  const store = useSceneStore();
  const [size] = useState(viewSize);
  // A file that was being read may still arrive.
  const scene = useSceneState((state) => state.document);
  const photographer = useMemo(() => new Photographer(scene, store.assets, store.clock.time), [scene, store]);
  const view = useSceneState((state) => state.view);
  const comparison = useMemo(() => comparisonOf(scene, view, size[0] / size[1]), [scene, view, size]);
  useEffect(() => {
    // The picture is of the moment that the preview shows.
    store.clock.setPlaying(false);
    return () => photographer.dispose();
  }, [store, photographer]);
  const onPreview = useCallback(
    ({ compares, ...request }: PreviewRequest) =>
      compares && comparison
        ? takeComparison(photographer, comparison, { ...request, isPreview: true, onWarning() {} })
        : photographer.take(
            { ...request, view: store.getState().view.mode, supersample: false, onWarning() {} },
            withQuickFilter,
          ),
    [store, photographer, comparison],
  );
  const onExport = (request: PictureRequest) =>
    withViewPaused(store, () => exportPicture(store, photographer, comparison, request));
  return (
    <ExportDialog
      viewSize={size}
      largestSide={LARGEST_SIDE}
      comparison={comparison && { mode: comparison.mode, largestSide: LARGEST_COMPARISON }}
      onPreview={onPreview}
      onExport={onExport}
      onClose={onClose}
    />
  );
}
