import type { ReactNode } from 'react';
import { studyScene } from '../headless/study-rig.ts';
import { StudyDialog } from '../panels/study/StudyDialog.tsx';
import { useSceneStore } from '../state/context.ts';
import { downloadBlob } from '../state/saving.ts';
import type { SceneStore } from '../state/store.ts';
import { safeFileName } from '../storage/save-scene.ts';
import type { StudyResult } from '../study/plan.ts';
import { withViewAtRest } from '../viewport/view-rest.ts';

/** A study takes a while, so closing the dialog does not lose it. */
const lastResults = new WeakMap<SceneStore, StudyResult>();

/** The study's dialog, joined to the code that the command line uses. */
export function SceneStudy({ onClose }: { readonly onClose: () => void }): ReactNode {
  const store = useSceneStore();
  return (
    <StudyDialog
      earlier={lastResults.get(store)}
      onRun={async (request, watcher) => {
        const result = await withViewAtRest(store, () =>
          studyScene(store.getState().document, store.assets, request, watcher, store.clock.time),
        );
        lastResults.set(store, result);
        return result;
      }}
      onSave={(name, extension, file) => void downloadBlob(`${safeFileName(name)}.${extension}`, file)}
      onClose={onClose}
    />
  );
}
