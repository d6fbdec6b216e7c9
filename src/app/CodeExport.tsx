import { AppWindow, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { writeHdr } from '../formats/panorama/write-hdr.ts';
import { skyPanorama } from '../model/skies.ts';
import { Button } from '../panels/Button.tsx';
import { CopyDialog } from '../panels/output/CopyDialog.tsx';
import { sceneCode, skyFileOf } from '../export/scene-code.ts';
import { useSceneState, useSceneStore } from '../state/context.ts';
import { downloadBlob } from '../state/saving.ts';
import { downloadScene } from './download-scene.ts';

/** The "Copy as code" dialog, joined to the code that describes the scene's lights. */
export function CodeExport({ onClose }: { readonly onClose: () => void }): ReactNode {
  const store = useSceneStore();
  const document = useSceneState((state) => state.document);
  const { src, sky } = document.environment ?? {};
  const file = skyFileOf(document.environment);
  function exportApp(): void {
    // The dialog would cover the progress and its Cancel.
    onClose();
    void downloadScene(store, 'zip');
  }
  return (
    <CopyDialog
      title="Copy as code"
      label="Code"
      about="These lights and shadow settings, for a three.js app that has a renderer and a scene."
      text={sceneCode(document)}
      onClose={onClose}
    >
      {!src && sky && (
        <Button
          icon={Download}
          label={`Download ${file}`}
          look="labelled"
          onClick={() => void downloadBlob(file!, writeHdr(skyPanorama(sky)))}
        />
      )}
      <Button icon={AppWindow} label="Export web app" look="labelled" onClick={exportApp} />
    </CopyDialog>
  );
}
